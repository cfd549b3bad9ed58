import json
import zlib

from tests.small_term import small_tables
from timetabling.tables.packing import pack, unpack


def test_tables_come_back_as_they_were():
    tables = small_tables()
    tables.rules = []
    assert unpack(pack(tables)) == tables


def test_a_column_that_a_snapshot_lacks_takes_its_default():
    stored = {"format": 1, "tables": {"rooms": {"room": ["A"], "seats": [5]}}}
    assert unpack(zlib.compress(json.dumps(stored).encode())).rooms == [("A", 5, (), 0, "")]
