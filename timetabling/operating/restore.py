"""Loads a backup, all or nothing, and brings it up to this release."""

import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, DataError, IntegrityError, connections, models, transaction
from django.db.migrations.executor import MigrationExecutor

from solver.errors import InputError
from timetabling.models import Term, User
from timetabling.models.bulk import insert_rows
from timetabling.operating.backup import FORMAT, MANIFEST, stored_models
from timetabling.operating.embedded import migrate

_DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, LookupError, ValueError, TypeError, AttributeError),
    *(ValidationError, FieldDoesNotExist, IntegrityError, DataError),
)


@dataclass(frozen=True)
class Restored:
    rows: int
    demo_accounts: int


def restore_backup(path: Path, *, replace: bool = False) -> Restored:
    """Without `replace`, the database must hold no term and no account."""
    try:
        with ZipFile(path) as archive:
            return _restore(archive, replace)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            f"{path} is not an Examplan backup, or is damaged ({type(error).__name__}). "
            "Nothing was restored."
        ) from None


def _restore(archive: ZipFile, replace: bool) -> Restored:
    connection = connections[DEFAULT_DB_ALIAS]
    manifest = json.loads(archive.read(MANIFEST))
    executor = MigrationExecutor(connection)
    migrations = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] != FORMAT or not set(migrations) <= set(executor.loader.graph.nodes):
        raise InputError(f"{archive.filename} was made by a later release. Upgrade Examplan first.")
    if executor.loader.applied_migrations:
        if not replace and (Term.objects.exists() or User.objects.exists()):
            raise InputError("This database already holds data. Add --replace to overwrite it all.")
        ours = {key for key in executor.loader.applied_migrations if key[0] == "timetabling"}
        if not ours <= set(migrations):
            raise InputError(
                f"{archive.filename} was made by an earlier release. Restore it into a new, empty "
                "database, where it will be upgraded."
            )
    last_of_each_app = dict(sorted(migrations)).items()
    executor.migrate(
        [key for key in last_of_each_app if key not in executor.loader.applied_migrations]
    )
    registry = executor.loader.project_state(migrations).apps
    everything = stored_models(registry)
    with transaction.atomic():
        tables = [model._meta.db_table for model in everything]
        flush = connection.ops.sql_flush(no_style(), tables, allow_cascade=True)
        connection.ops.execute_sql_flush(flush)
        for label, table in manifest["tables"].items():
            _load_table(archive, registry.get_model(label), table)
        connection.check_constraints()
        with connection.cursor() as cursor:
            for statement in connection.ops.sequence_reset_sql(no_style(), everything):
                cursor.execute(statement)
        # The demo's sign-ins go no further than the demo.
        demo_users = registry.get_model("timetabling.User").objects.exclude(demo_account=None)
        demo_accounts = demo_users.count()
        demo_users.delete()
    migrate()
    return Restored(sum(table["rows"] for table in manifest["tables"].values()), demo_accounts)


def _load_table(archive: ZipFile, model: type[models.Model], table: dict[str, Any]) -> None:
    connection = connections[DEFAULT_DB_ALIAS]
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields = [by_name[name] for name in table["columns"]]

    def rows() -> Iterator[list[Any]]:
        with archive.open(f"{model._meta.label_lower}.jsonl") as lines:
            for line in lines:
                yield [
                    None if value is None else f.get_db_prep_save(f.to_python(value), connection)
                    for f, value in zip(fields, json.loads(line), strict=True)
                ]

    insert_rows(model, [str(field.column) for field in fields], rows())
    if model._base_manager.count() != table["rows"]:
        raise ValueError("Rows are missing.")
