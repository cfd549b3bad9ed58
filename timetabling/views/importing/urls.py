from django.urls import path

from timetabling.views.importing import downloads, starting, uploads

TERM = "terms/<slug:term>"

urlpatterns = [
    path("import/", uploads.choose_term, name="import-anywhere"),
    path("terms/new/", starting.new_term, name="new-term"),
    path(f"{TERM}/import/", uploads.choose_files, name="import"),
    path(f"{TERM}/import/<int:pk>/", uploads.upload, name="upload"),
    path(f"{TERM}/import/<int:pk>/report.csv", downloads.upload_report, name="upload-report"),
    path(f"{TERM}/import/exams/", starting.exams_from_courses, name="propose-exams"),
    path(f"{TERM}/import/periods/", starting.make_periods, name="make-periods"),
    path(f"{TERM}/import/templates/<slug:table>/", downloads.template, name="import-template"),
    path(f"{TERM}/export/", downloads.export, name="export"),
]
