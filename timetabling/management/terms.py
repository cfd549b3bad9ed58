"""Terms as the command line names them."""

from timetabling.models import Term


def find_term(name: str) -> Term | None:
    """By its name, or by the code in its address."""
    lookups = ({"name": name}, {"code": name}, {"name__iexact": name})
    return next(filter(None, (Term.objects.filter(**each).first() for each in lookups)), None)
