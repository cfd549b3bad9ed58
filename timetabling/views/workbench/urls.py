from django.urls import include, path

from timetabling.views.workbench import drafts, terms

term_pages = [
    path("", terms.overview, name="term"),
    path("drafts/", drafts.drafts, name="drafts"),
    path("drafts/<int:pk>/", drafts.draft, name="draft"),
]

urlpatterns = [
    path("terms/", terms.terms, name="terms"),
    path("terms/<slug:term>/", include(term_pages)),
]
