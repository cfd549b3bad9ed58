"""Clean tables to the database, and back: compare first, then apply in one transaction."""

from timetabling.importing.storing.applying import apply_plan, apply_tables, import_files
from timetabling.importing.storing.catalogue import stored_rows
from timetabling.importing.storing.planning import ImportPlan, plan_import

__all__ = ["ImportPlan", "apply_plan", "apply_tables", "import_files", "plan_import", "stored_rows"]
