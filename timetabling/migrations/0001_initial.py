import django.contrib.auth.models
import django.contrib.auth.validators
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import timetabling.models.choices
import timetabling.models.feeds
import timetabling.models.reviews
import uuid
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('auth', '0012_alter_user_first_name_max_length'),
    ]

    operations = [
        migrations.CreateModel(
            name='Course',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(max_length=100, verbose_name='course')),
                ('title', models.CharField(blank=True, max_length=300)),
                ('department', models.CharField(blank=True, max_length=300)),
            ],
            options={
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='Invigilator',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(max_length=100, verbose_name='staff code')),
                ('name', models.CharField(blank=True, max_length=300)),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('department', models.CharField(blank=True, max_length=300)),
                ('max_duties', models.PositiveIntegerField(blank=True, help_text='Blank is no limit.', null=True, verbose_name='maximum duties')),
            ],
            options={
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='Period',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(max_length=100, verbose_name='period')),
                ('date', models.DateField()),
                ('start', models.TimeField()),
                ('minutes', models.PositiveIntegerField()),
                ('penalty', models.IntegerField(default=0, help_text='Penalty points for each exam held in it.')),
                ('seats', models.PositiveIntegerField(blank=True, help_text='The most students who may sit in it, if there is a cap.', null=True)),
            ],
            options={
                'ordering': ['date', 'start'],
            },
        ),
        migrations.CreateModel(
            name='RememberedMapping',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('shape', models.CharField(max_length=64, unique=True)),
                ('choices', models.JSONField()),
            ],
        ),
        migrations.CreateModel(
            name='Room',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(max_length=100, verbose_name='room')),
                ('seats', models.PositiveIntegerField()),
                ('type', models.CharField(blank=True, help_text='What it offers, separated by semicolons. Blank is an ordinary room.', max_length=300)),
                ('penalty', models.IntegerField(default=0, help_text='Penalty points for each exam held in it.')),
                ('site', models.CharField(blank=True, max_length=300)),
            ],
            options={
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='User',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('is_superuser', models.BooleanField(default=False, help_text='Designates that this user has all permissions without explicitly assigning them.', verbose_name='superuser status')),
                ('username', models.CharField(error_messages={'unique': 'A user with that username already exists.'}, help_text='Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.', max_length=150, unique=True, validators=[django.contrib.auth.validators.UnicodeUsernameValidator()], verbose_name='username')),
                ('first_name', models.CharField(blank=True, max_length=150, verbose_name='first name')),
                ('last_name', models.CharField(blank=True, max_length=150, verbose_name='last name')),
                ('email', models.EmailField(blank=True, max_length=254, verbose_name='email address')),
                ('is_staff', models.BooleanField(default=False, help_text='Designates whether the user can log into this admin site.', verbose_name='staff status')),
                ('is_active', models.BooleanField(default=True, help_text='Designates whether this user should be treated as active. Unselect this instead of deleting accounts.', verbose_name='active')),
                ('date_joined', models.DateTimeField(default=django.utils.timezone.now, verbose_name='date joined')),
                ('role', models.CharField(choices=[('office', 'Exam office'), ('head', 'Department head'), ('staff', 'Staff'), ('student', 'Student')], default='student', max_length=10)),
                ('student_number', models.CharField(blank=True, db_index=True, max_length=100)),
                ('staff_code', models.CharField(blank=True, help_text='As in the invigilator and teacher tables.', max_length=100)),
                ('handles_adjustments', models.BooleanField(default=False, help_text='Each use is logged.', verbose_name='may see and change adjustments')),
                ('invited_at', models.DateTimeField(editable=False, null=True)),
                ('groups', models.ManyToManyField(blank=True, help_text='The groups this user belongs to. A user will get all permissions granted to each of their groups.', related_name='user_set', related_query_name='user', to='auth.group', verbose_name='groups')),
                ('user_permissions', models.ManyToManyField(blank=True, help_text='Specific permissions for this user.', related_name='user_set', related_query_name='user', to='auth.permission', verbose_name='user permissions')),
            ],
            options={
                'ordering': ['username'],
            },
            managers=[
                ('objects', django.contrib.auth.models.UserManager()),
            ],
        ),
        migrations.CreateModel(
            name='ApiToken',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100)),
                ('digest', models.CharField(max_length=64, unique=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('used_on', models.DateField(null=True)),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='api_tokens', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='DemoAccount',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('user', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='demo_account', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Exam',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(max_length=100, verbose_name='exam')),
                ('minutes', models.PositiveIntegerField()),
                ('title', models.CharField(blank=True, max_length=300)),
                ('department', models.CharField(blank=True, max_length=300)),
                ('room_type', models.CharField(blank=True, help_text='What it needs, separated by semicolons.', max_length=300)),
                ('exclusive', models.BooleanField(default=False, help_text='It has its rooms to itself.')),
                ('max_rooms', models.PositiveIntegerField(blank=True, null=True, verbose_name='most rooms')),
                ('position', models.PositiveIntegerField(default=2147483647, editable=False)),
                ('courses', models.ManyToManyField(blank=True, help_text='With none, it is the exam of the course that has the same code.', related_name='exams', to='timetabling.course')),
            ],
            options={
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='Feed',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('token', models.CharField(default=timetabling.models.feeds.new_token, editable=False, max_length=64, unique=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('user', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='feed', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='Term',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100, unique=True)),
                ('code', models.SlugField(editable=False, max_length=110, unique=True)),
                ('revision', models.UUIDField(default=uuid.uuid4, editable=False)),
                ('register_revision', models.UUIDField(default=uuid.uuid4, editable=False)),
                ('uid', models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                ('is_public', models.BooleanField(default=False, verbose_name='anyone may see the published timetable')),
                ('seat_by_name', models.BooleanField(default=False, verbose_name='seat students by name, not by number')),
                ('alternate_seats', models.BooleanField(default=False, verbose_name='papers that share a room alternate seats')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
            ],
            options={
                'ordering': ['-created_at'],
                'constraints': [models.CheckConstraint(condition=models.Q(('name', ''), _negated=True), name='term_is_named')],
            },
        ),
        migrations.CreateModel(
            name='Teacher',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(db_index=True, help_text="Their account's staff code.", max_length=100, verbose_name='teacher')),
                ('name', models.CharField(blank=True, max_length=300)),
                ('preferred_rooms', models.ManyToManyField(blank=True, related_name='+', to='timetabling.room')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='TaughtCourse',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('lectures', models.PositiveIntegerField(verbose_name='lectures a week')),
                ('min_days', models.PositiveIntegerField(default=0, help_text='Prefer its lectures to be on at least this many days.', verbose_name='minimum days')),
                ('students', models.PositiveIntegerField(blank=True, help_text='Leave it blank to count the enrolments.', null=True)),
                ('course', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='taught', to='timetabling.course')),
                ('unsuitable_rooms', models.ManyToManyField(blank=True, related_name='+', to='timetabling.room')),
                ('teachers', models.ManyToManyField(blank=True, help_text='Each is at every lecture.', related_name='courses', to='timetabling.teacher')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'verbose_name': "course's lectures",
                'verbose_name_plural': 'lectures',
            },
        ),
        migrations.CreateModel(
            name='Student',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(db_index=True, max_length=100, verbose_name='student number')),
                ('name', models.CharField(blank=True, max_length=300)),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('department', models.CharField(blank=True, max_length=300)),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'ordering': ['code'],
            },
        ),
        migrations.CreateModel(
            name='Staffing',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('minimum', models.PositiveIntegerField(default=1, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(50)], verbose_name='minimum per room')),
                ('ratio', models.PositiveIntegerField(default=50, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(10000)], verbose_name='students per invigilator')),
                ('changes', models.PositiveIntegerField(default=0, editable=False)),
                ('changed_at', models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ('term', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='staffing', to='timetabling.term')),
            ],
        ),
        migrations.CreateModel(
            name='Snapshot',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.UUIDField(unique=True)),
                ('seat_by_name', models.BooleanField(default=False)),
                ('packed', models.BinaryField()),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='snapshots', to='timetabling.term')),
            ],
        ),
        migrations.CreateModel(
            name='Rule',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(choices=timetabling.models.choices.rule_names, max_length=40, verbose_name='rule')),
                ('weight', models.PositiveIntegerField(blank=True, help_text='Leave it empty for a rule that must hold.', null=True)),
                ('count', models.PositiveIntegerField(blank=True, null=True)),
                ('span', models.PositiveIntegerField(blank=True, null=True)),
                ('unit', models.CharField(blank=True, choices=timetabling.models.choices.span_units, max_length=10)),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.AddField(
            model_name='room',
            name='term',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term'),
        ),
        migrations.CreateModel(
            name='Request',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('level', models.CharField(choices=[('only', 'Only here'), ('never', 'Never here'), ('cost', 'At a cost')], max_length=5)),
                ('cost', models.IntegerField(blank=True, null=True)),
                ('exam', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='requests', to='timetabling.exam')),
                ('period', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='requests', to='timetabling.period')),
                ('room', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='requests', to='timetabling.room')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
        ),
        migrations.CreateModel(
            name='Query',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('student', models.CharField(db_index=True, max_length=100)),
                ('topic', models.CharField(choices=[('missing', 'An exam is missing'), ('not_mine', 'An exam is not mine'), ('clash', 'My exams clash or are too close'), ('adjustment', 'My extra time, room or other adjustment'), ('other', 'Something else')], max_length=12)),
                ('message', models.TextField(max_length=2000)),
                ('asked_at', models.DateTimeField(auto_now_add=True)),
                ('answer', models.TextField(blank=True, max_length=2000)),
                ('answered_at', models.DateTimeField(blank=True, null=True)),
                ('mail_due', models.DateTimeField(blank=True, db_index=True, null=True)),
                ('answered_by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='queries', to='timetabling.term')),
            ],
            options={
                'verbose_name_plural': 'queries',
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='PreferredTime',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('day', models.CharField(blank=True, choices=[('Monday', 'Monday'), ('Tuesday', 'Tuesday'), ('Wednesday', 'Wednesday'), ('Thursday', 'Thursday'), ('Friday', 'Friday'), ('Saturday', 'Saturday'), ('Sunday', 'Sunday')], help_text='Blank is every day.', max_length=10)),
                ('start', models.TimeField(blank=True, help_text='Blank is the start of the day.', null=True)),
                ('end', models.TimeField(blank=True, help_text='Blank is the end of the day.', null=True)),
                ('teacher', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='timetabling.teacher')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.AddField(
            model_name='period',
            name='term',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term'),
        ),
        migrations.CreateModel(
            name='Link',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('relation', models.CharField(choices=timetabling.models.choices.link_relations, max_length=20)),
                ('exam', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='links', to='timetabling.exam')),
                ('other', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='links_to', to='timetabling.exam')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
        ),
        migrations.CreateModel(
            name='InvigilatorTime',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('available', models.BooleanField(default=False, help_text='Someone who has any available times works only in those.')),
                ('date', models.DateField(blank=True, null=True)),
                ('start', models.TimeField(blank=True, null=True)),
                ('end', models.TimeField(blank=True, null=True)),
                ('invigilator', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='times', to='timetabling.invigilator')),
                ('period', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='timetabling.period')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'verbose_name': "invigilator's availability",
                'verbose_name_plural': "invigilators' availability",
            },
        ),
        migrations.AddField(
            model_name='invigilator',
            name='term',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term'),
        ),
        migrations.CreateModel(
            name='Holiday',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first', models.DateField(verbose_name='first day')),
                ('last', models.DateField(blank=True, help_text='Blank for one day.', null=True, verbose_name='last day')),
                ('name', models.CharField(blank=True, max_length=300)),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'ordering': ['first'],
            },
        ),
        migrations.AddField(
            model_name='exam',
            name='term',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term'),
        ),
        migrations.CreateModel(
            name='Event',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('actor', models.CharField(max_length=400)),
                ('action', models.CharField(choices=[('import', 'Import'), ('edit', 'Data'), ('rule', 'Rules'), ('solve', 'Solve'), ('move', 'Timetable'), ('review', 'Review'), ('publish', 'Publication'), ('adjustments', 'Adjustments'), ('account', 'Accounts')], max_length=20)),
                ('summary', models.TextField()),
                ('at', models.DateTimeField(auto_now_add=True)),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='events', to=settings.AUTH_USER_MODEL)),
                ('term', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='events', to='timetabling.term')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Enrolment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='enrolments', to='timetabling.course')),
                ('student', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='enrolments', to='timetabling.student')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
        ),
        migrations.CreateModel(
            name='Duty',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('room', models.CharField(max_length=100)),
                ('date', models.DateField()),
                ('start', models.TimeField()),
                ('exams', models.JSONField(default=list)),
                ('source', models.CharField(choices=[('assigned', 'Assigned'), ('by_hand', 'Set by hand'), ('taken_off', 'Taken off by hand')], default='assigned', max_length=10)),
                ('invigilator', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='duties', to='timetabling.invigilator')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='duties', to='timetabling.term')),
            ],
            options={
                'verbose_name_plural': 'duties',
            },
        ),
        migrations.CreateModel(
            name='CurriculumCourse',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('curriculum', models.CharField(help_text='Courses that the same students take never clash.', max_length=100)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='curricula', to='timetabling.course')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'verbose_name': 'course in a curriculum',
                'verbose_name_plural': 'curricula',
            },
        ),
        migrations.AddField(
            model_name='course',
            name='term',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term'),
        ),
        migrations.CreateModel(
            name='Closure',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('period', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='closures', to='timetabling.period')),
                ('room', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='closures', to='timetabling.room')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
        ),
        migrations.CreateModel(
            name='Arrangement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('student', models.CharField(max_length=100)),
                ('exam', models.CharField(max_length=100)),
                ('period', models.CharField(max_length=100)),
                ('date', models.DateField()),
                ('start', models.TimeField()),
                ('room', models.CharField(blank=True, max_length=100)),
                ('note', models.TextField(blank=True)),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='arrangements', to='timetabling.term')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Adjustment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=timetabling.models.choices.adjustment_kinds, max_length=30)),
                ('value', models.CharField(blank=True, help_text='A percentage, minutes an hour, a room type, a period or a date. Never a reason.', max_length=100)),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='adjustments', to='timetabling.student')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
        ),
        migrations.CreateModel(
            name='Timetable',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('exams', 'Exams'), ('teaching', 'Teaching')], default='exams', max_length=10)),
                ('name', models.CharField(max_length=300)),
                ('revision', models.UUIDField(default=uuid.uuid4, editable=False)),
                ('cost', models.BigIntegerField(null=True)),
                ('broken', models.BigIntegerField(null=True)),
                ('scored_revision', models.UUIDField(editable=False, null=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('updated_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('version', models.PositiveIntegerField(null=True)),
                ('status', models.CharField(blank=True, choices=[('provisional', 'Provisional'), ('final', 'Final')], max_length=12)),
                ('rooms_released', models.BooleanField(default=True)),
                ('accepted_because', models.TextField(blank=True)),
                ('created_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('snapshot', models.ForeignKey(null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='versions', to='timetabling.snapshot')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='timetables', to='timetabling.term')),
            ],
        ),
        migrations.CreateModel(
            name='Sitting',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('student', models.CharField(max_length=100)),
                ('exam', models.CharField(max_length=100)),
                ('title', models.CharField(blank=True, max_length=300)),
                ('period', models.CharField(max_length=100)),
                ('date', models.DateField()),
                ('start', models.TimeField()),
                ('minutes', models.PositiveIntegerField(help_text='With any extra time.')),
                ('room', models.CharField(blank=True, max_length=100)),
                ('seat', models.PositiveIntegerField(null=True)),
                ('arranged', models.BooleanField(default=False, help_text='Set by hand to settle a clash.')),
                ('note', models.TextField(blank=True)),
                ('timetable', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='sittings', to='timetabling.timetable')),
            ],
        ),
        migrations.CreateModel(
            name='Run',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('exams', 'Exams'), ('teaching', 'Teaching')], default='exams', max_length=10)),
                ('name', models.CharField(help_text='Its draft takes this name.', max_length=300)),
                ('status', models.CharField(choices=[('queued', 'Waiting'), ('running', 'Running'), ('done', 'Finished'), ('stopped', 'Stopped'), ('failed', 'Failed')], db_index=True, default='queued', max_length=10)),
                ('stop_asked', models.BooleanField(default=False)),
                ('seconds', models.FloatField(null=True)),
                ('iterations', models.BigIntegerField(null=True)),
                ('seed', models.BigIntegerField(default=0)),
                ('threads', models.PositiveIntegerField(help_text='With none, all a worker has.', null=True)),
                ('method', models.CharField(default='auto', max_length=50)),
                ('parameters', models.JSONField(default=dict)),
                ('trial', models.CharField(blank=True, help_text='The group of trials it is in.', max_length=50)),
                ('variation', models.JSONField(default=dict)),
                ('start_name', models.CharField(blank=True, max_length=300)),
                ('move_price', models.PositiveIntegerField(default=0)),
                ('revision', models.UUIDField(null=True)),
                ('cost', models.BigIntegerField(null=True)),
                ('broken', models.BigIntegerField(null=True)),
                ('details', models.JSONField(default=dict, help_text='The figures that its method adds.')),
                ('error', models.TextField(blank=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('started_at', models.DateTimeField(null=True)),
                ('finished_at', models.DateTimeField(null=True)),
                ('created_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('snapshot', models.ForeignKey(null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='runs', to='timetabling.snapshot')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='runs', to='timetabling.term')),
                ('draft', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='made_by', to='timetabling.timetable')),
                ('start', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='runs_from', to='timetabling.timetable')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Review',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('department', models.CharField(max_length=300)),
                ('note', models.TextField(blank=True, max_length=2000)),
                ('shared_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('signed_by', models.CharField(blank=True, max_length=400)),
                ('signed_at', models.DateTimeField(null=True)),
                ('signed_digest', models.CharField(blank=True, max_length=32)),
                ('mail_due', models.DateTimeField(blank=True, db_index=True, null=True)),
                ('draft', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='reviews', to='timetabling.timetable')),
            ],
            options={
                'ordering': ['department'],
            },
        ),
        migrations.CreateModel(
            name='Publication',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('summary', models.TextField()),
                ('affected', models.PositiveIntegerField(null=True)),
                ('version', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='publication', to='timetabling.timetable')),
            ],
        ),
        migrations.CreateModel(
            name='Placement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('exam', models.CharField(max_length=100)),
                ('period', models.CharField(max_length=100)),
                ('pinned', models.BooleanField(default=False)),
                ('seating', models.JSONField(default=dict)),
                ('timetable', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='placements', to='timetabling.timetable')),
            ],
        ),
        migrations.CreateModel(
            name='Mailing',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('touched_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('finished', models.BooleanField(default=False)),
                ('trouble', models.CharField(blank=True, max_length=300)),
                ('timetable', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='mailing', to='timetabling.timetable')),
            ],
        ),
        migrations.CreateModel(
            name='Lecture',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('course', models.CharField(max_length=100)),
                ('number', models.PositiveIntegerField()),
                ('slot', models.CharField(max_length=20)),
                ('room', models.CharField(max_length=100)),
                ('pinned', models.BooleanField(default=False)),
                ('timetable', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='lectures', to='timetabling.timetable')),
            ],
        ),
        migrations.CreateModel(
            name='Edit',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('actor', models.CharField(max_length=400)),
                ('summary', models.TextField()),
                ('before', models.JSONField()),
                ('after', models.JSONField()),
                ('undone', models.BooleanField(default=False)),
                ('at', models.DateTimeField(auto_now_add=True)),
                ('timetable', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='edits', to='timetabling.timetable')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Concern',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('student', models.CharField(max_length=100)),
                ('rule', models.CharField(max_length=30)),
                ('heading', models.CharField(max_length=300)),
                ('text', models.TextField()),
                ('serious', models.BooleanField(help_text='The exam office has something to put right.')),
                ('timetable', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='concerns', to='timetabling.timetable')),
            ],
        ),
        migrations.CreateModel(
            name='ChangeRequest',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('department', models.CharField(max_length=300)),
                ('exam', models.CharField(max_length=100)),
                ('wish', models.CharField(choices=timetabling.models.reviews.wishes, max_length=20)),
                ('target', models.CharField(max_length=100)),
                ('summary', models.TextField()),
                ('reason', models.TextField(max_length=2000)),
                ('asked_by', models.CharField(max_length=400)),
                ('asked_at', models.DateTimeField(auto_now_add=True)),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('accepted', 'Accepted'), ('declined', 'Declined')], default='waiting', max_length=10)),
                ('reply', models.TextField(blank=True, max_length=2000)),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='change_requests', to='timetabling.term')),
                ('draft', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='change_requests', to='timetabling.timetable')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='UnavailableTime',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('day', models.CharField(blank=True, choices=[('Monday', 'Monday'), ('Tuesday', 'Tuesday'), ('Wednesday', 'Wednesday'), ('Thursday', 'Thursday'), ('Friday', 'Friday'), ('Saturday', 'Saturday'), ('Sunday', 'Sunday')], help_text='Blank is every day.', max_length=10)),
                ('start', models.TimeField(blank=True, help_text='Blank is the start of the day.', null=True)),
                ('end', models.TimeField(blank=True, help_text='Blank is the end of the day.', null=True)),
                ('course', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='timetabling.course')),
                ('teacher', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='timetabling.teacher')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'verbose_name_plural': 'unavailability',
            },
        ),
        migrations.CreateModel(
            name='Upload',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('replace', models.BooleanField(default=False)),
                ('choices', models.JSONField(default=dict, help_text="The user's answers, by sheet.")),
                ('preview', models.JSONField(default=dict)),
                ('state', models.CharField(choices=[('reading', 'Reading'), ('ready', 'Ready'), ('applying', 'Applying'), ('done', 'Done')], default='reading', max_length=10)),
                ('token', models.UUIDField(default=uuid.uuid4)),
                ('stage', models.CharField(blank=True, help_text='Blank until claimed.', max_length=300)),
                ('attempts', models.PositiveSmallIntegerField(default=0)),
                ('notice', models.TextField(blank=True)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('touched_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='uploads', to='timetabling.term')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='UploadFile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=300)),
                ('data', models.BinaryField()),
                ('upload', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='files', to='timetabling.upload')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Worker',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=300)),
                ('queue', models.CharField(choices=[('solves', 'Solves'), ('jobs', 'Jobs')], max_length=10)),
                ('seen_at', models.DateTimeField()),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('name', 'queue'), name='worker_once')],
            },
        ),
        migrations.CreateModel(
            name='Headship',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('department', models.CharField(max_length=300)),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='headships', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['department'],
                'constraints': [models.UniqueConstraint(models.F('user'), models.F('department'), name='headship_once')],
            },
        ),
        migrations.CreateModel(
            name='Notice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('student', models.CharField(max_length=100)),
                ('digest', models.CharField(max_length=32)),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('claimed', 'Claimed'), ('sent', 'Sent'), ('unreachable', 'Unreachable')], default='waiting', max_length=12)),
                ('last_told', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='timetabling.mailing')),
                ('mailing', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='notices', to='timetabling.mailing')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('mailing', 'student'), name='told_once')],
            },
        ),
        migrations.CreateModel(
            name='Search',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('status', models.CharField(choices=[('queued', 'Queued'), ('running', 'Running'), ('ended', 'Ended')], db_index=True, default='queued', max_length=10)),
                ('claim', models.UUIDField(null=True)),
                ('heartbeat', models.DateTimeField(null=True)),
                ('interruptions', models.PositiveIntegerField(default=0, help_text='Workers that died on it.')),
                ('stage', models.CharField(blank=True, max_length=20)),
                ('seconds', models.FloatField(default=0, help_text="On the run's clock, which all searches share.")),
                ('moves', models.BigIntegerField(default=0)),
                ('fraction', models.FloatField(default=0)),
                ('trace', models.JSONField(default=list, help_text='[seconds, broken, cost] of its best so far.')),
                ('saved', models.BinaryField(help_text='Its best timetable, until the run ends.', null=True)),
                ('saved_broken', models.BigIntegerField(null=True)),
                ('saved_cost', models.BigIntegerField(null=True)),
                ('details', models.JSONField(default=dict)),
                ('error', models.TextField(blank=True)),
                ('run', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='searches', to='timetabling.run')),
            ],
            options={
                'ordering': ['run_id', 'number'],
                'constraints': [models.UniqueConstraint(fields=('run', 'number'), name='search_once')],
            },
        ),
        migrations.CreateModel(
            name='TeachingWeight',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('rule', models.CharField(choices=timetabling.models.choices.teaching_rules, max_length=30)),
                ('weight', models.PositiveIntegerField()),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('term', 'rule'), name='teaching_weight_once'), models.CheckConstraint(condition=models.Q(('weight__lte', 100000)), name='teaching_weight_size', violation_error_message='A weight is at most 100,000.')],
            },
        ),
        migrations.CreateModel(
            name='TeachingSpan',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first', models.DateField(verbose_name='first day of teaching')),
                ('last', models.DateField(verbose_name='last day of teaching')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'verbose_name': 'teaching dates',
                'verbose_name_plural': 'teaching dates',
                'constraints': [models.UniqueConstraint(fields=('term',), name='one_teaching_span')],
            },
        ),
        migrations.CreateModel(
            name='TeachingSlot',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('day', models.CharField(choices=[('Monday', 'Monday'), ('Tuesday', 'Tuesday'), ('Wednesday', 'Wednesday'), ('Thursday', 'Thursday'), ('Friday', 'Friday'), ('Saturday', 'Saturday'), ('Sunday', 'Sunday')], max_length=10)),
                ('start', models.TimeField()),
                ('minutes', models.PositiveIntegerField()),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='timetabling.term')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('term', 'day', 'start'), name='teaching_slot_once'), models.CheckConstraint(condition=models.Q(('minutes__range', (1, 1440))), name='teaching_slot_length', violation_error_message='A slot lasts from 1 minute to 24 hours.')],
            },
        ),
        migrations.AddConstraint(
            model_name='teacher',
            constraint=models.UniqueConstraint(fields=('term', 'code'), name='teacher_code_once'),
        ),
        migrations.AddConstraint(
            model_name='taughtcourse',
            constraint=models.CheckConstraint(condition=models.Q(('lectures__lte', 500), ('min_days__lte', 500), models.Q(('students', None), ('students__lte', 100000), _connector='OR')), name='taught_course_size', violation_error_message='A course has at most 500 lectures or days, and 100,000 students.'),
        ),
        migrations.AddConstraint(
            model_name='student',
            constraint=models.UniqueConstraint(fields=('term', 'code'), name='student_code_once'),
        ),
        migrations.AddConstraint(
            model_name='rule',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('name', 'overload'), _negated=True), models.Q(('count__gte', 2), ('count__isnull', False)), _connector='OR'), name='overload_is_several', violation_error_message='An overload is two exams or more.'),
        ),
        migrations.AddConstraint(
            model_name='room',
            constraint=models.UniqueConstraint(fields=('term', 'code'), name='room_code_once'),
        ),
        migrations.AddConstraint(
            model_name='request',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('period', None), ('room__isnull', False)), models.Q(('period__isnull', False), ('room', None)), _connector='OR'), name='request_names_one_place', violation_error_message='Give either a period or a room.'),
        ),
        migrations.AddConstraint(
            model_name='request',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('cost__isnull', False), ('level', 'cost')), models.Q(('cost', None), ('level__in', ['only', 'never'])), _connector='OR'), name='request_level', violation_error_message='Give a cost with “At a cost”, and none otherwise.'),
        ),
        migrations.AddConstraint(
            model_name='request',
            constraint=models.UniqueConstraint(fields=('exam', 'level', 'period'), name='period_asked_once'),
        ),
        migrations.AddConstraint(
            model_name='request',
            constraint=models.UniqueConstraint(fields=('exam', 'level', 'room'), name='room_asked_once'),
        ),
        migrations.AddConstraint(
            model_name='preferredtime',
            constraint=models.CheckConstraint(condition=models.Q(('start', None), ('end', None), ('end__gt', models.F('start')), _connector='OR'), name='preferredtime_in_order', violation_error_message='The end must come after the start.'),
        ),
        migrations.AddConstraint(
            model_name='period',
            constraint=models.UniqueConstraint(fields=('term', 'code'), name='period_code_once'),
        ),
        migrations.AddConstraint(
            model_name='period',
            constraint=models.UniqueConstraint(fields=('term', 'date', 'start'), name='period_start_once'),
        ),
        migrations.AddConstraint(
            model_name='period',
            constraint=models.CheckConstraint(condition=models.Q(('minutes__range', (1, 1440))), name='period_length', violation_error_message='A period lasts from 1 minute to 24 hours.'),
        ),
        migrations.AddConstraint(
            model_name='link',
            constraint=models.UniqueConstraint(fields=('exam', 'relation', 'other'), name='link_once'),
        ),
        migrations.AddConstraint(
            model_name='link',
            constraint=models.CheckConstraint(condition=models.Q(('exam', models.F('other')), _negated=True), name='link_joins_two', violation_error_message='An exam cannot be linked to itself.'),
        ),
        migrations.AddConstraint(
            model_name='invigilatortime',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('date__isnull', False), ('period', None)), models.Q(('date', None), ('end', None), ('period__isnull', False), ('start', None)), _connector='OR'), name='invigilator_date_or_period', violation_error_message='Give either a period, or a date with or without times.'),
        ),
        migrations.AddConstraint(
            model_name='invigilatortime',
            constraint=models.CheckConstraint(condition=models.Q(('start', None), ('end', None), ('start__lt', models.F('end')), _connector='OR'), name='invigilator_start_before_end', violation_error_message='The end must be after the start.'),
        ),
        migrations.AddConstraint(
            model_name='invigilator',
            constraint=models.UniqueConstraint(fields=('term', 'code'), name='invigilator_code_once'),
        ),
        migrations.AddConstraint(
            model_name='holiday',
            constraint=models.UniqueConstraint(fields=('term', 'first'), name='holiday_once'),
        ),
        migrations.AddConstraint(
            model_name='holiday',
            constraint=models.CheckConstraint(condition=models.Q(('last', None), ('last__gte', models.F('first')), _connector='OR'), name='holiday_in_order', violation_error_message='The last day cannot come before the first.'),
        ),
        migrations.AddConstraint(
            model_name='exam',
            constraint=models.UniqueConstraint(fields=('term', 'code'), name='exam_code_once'),
        ),
        migrations.AddConstraint(
            model_name='exam',
            constraint=models.CheckConstraint(condition=models.Q(('minutes__range', (1, 1440))), name='exam_length', violation_error_message='An exam lasts from 1 minute to 24 hours.'),
        ),
        migrations.AddConstraint(
            model_name='exam',
            constraint=models.CheckConstraint(condition=models.Q(('max_rooms', 0), _negated=True), name='exam_has_a_room', violation_error_message='An exam needs at least one room.'),
        ),
        migrations.AddConstraint(
            model_name='enrolment',
            constraint=models.UniqueConstraint(fields=('student', 'course'), name='enrolled_once'),
        ),
        migrations.AddConstraint(
            model_name='curriculumcourse',
            constraint=models.UniqueConstraint(fields=('curriculum', 'course'), name='in_curriculum_once'),
        ),
        migrations.AddConstraint(
            model_name='course',
            constraint=models.UniqueConstraint(fields=('term', 'code'), name='course_code_once'),
        ),
        migrations.AddConstraint(
            model_name='closure',
            constraint=models.UniqueConstraint(fields=('room', 'period'), name='closure_once'),
        ),
        migrations.AddConstraint(
            model_name='arrangement',
            constraint=models.UniqueConstraint(fields=('term', 'student', 'exam', 'period'), name='arranged_once'),
        ),
        migrations.AddConstraint(
            model_name='adjustment',
            constraint=models.UniqueConstraint(fields=('student', 'kind', 'value'), name='adjustment_once'),
        ),
        migrations.AddConstraint(
            model_name='adjustment',
            constraint=models.UniqueConstraint(condition=models.Q(('kind__in', ['extra_time', 'rest_breaks'])), fields=('student', 'kind'), name='one_amount_of_time', violation_error_message='This student already has an amount of that.'),
        ),
        migrations.AddConstraint(
            model_name='timetable',
            constraint=models.UniqueConstraint(fields=('term', 'kind', 'version'), name='version_once'),
        ),
        migrations.AddConstraint(
            model_name='timetable',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('snapshot', None), ('status', ''), ('version', None)), models.Q(('snapshot__isnull', False), ('status__in', ['provisional', 'final']), ('version__gte', 1)), _connector='OR'), name='draft_or_version'),
        ),
        migrations.AddIndex(
            model_name='sitting',
            index=models.Index(condition=models.Q(('arranged', True)), fields=['timetable'], name='arranged'),
        ),
        migrations.AddConstraint(
            model_name='sitting',
            constraint=models.UniqueConstraint(fields=('timetable', 'student', 'exam'), name='sits_once'),
        ),
        migrations.AddConstraint(
            model_name='review',
            constraint=models.UniqueConstraint(fields=('draft', 'department'), name='shared_once'),
        ),
        migrations.AddConstraint(
            model_name='placement',
            constraint=models.UniqueConstraint(fields=('timetable', 'exam'), name='placed_once'),
        ),
        migrations.AddConstraint(
            model_name='lecture',
            constraint=models.UniqueConstraint(fields=('timetable', 'course', 'number'), name='lecture_once'),
        ),
        migrations.AddIndex(
            model_name='concern',
            index=models.Index(fields=['timetable', 'student'], name='concerns_of_student'),
        ),
        migrations.AddConstraint(
            model_name='unavailabletime',
            constraint=models.CheckConstraint(condition=models.Q(('start', None), ('end', None), ('end__gt', models.F('start')), _connector='OR'), name='unavailabletime_in_order', violation_error_message='The end must come after the start.'),
        ),
        migrations.AddConstraint(
            model_name='unavailabletime',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('course__isnull', False), ('teacher', None)), models.Q(('course', None), ('teacher__isnull', False)), _connector='OR'), name='unavailable_teacher_or_course', violation_error_message='Give a teacher or a course, but not both.'),
        ),
        migrations.AddConstraint(
            model_name='unavailabletime',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('day', ''), _negated=True), ('start__isnull', False), ('end__isnull', False), _connector='OR'), name='unavailable_at_some_time', violation_error_message='Give a day or a time.'),
        ),
    ]
