import shlex
import sys

import pytest

from benchmarks import records
from benchmarks.instances import find_cases
from benchmarks.records import Run
from benchmarks.solve import main
from tests.solver.formats.samples import write_itc, write_toronto


@pytest.mark.parametrize("name", ["runs.csv", "runs.jsonl"])
def test_records_are_appended_and_read_back(tmp_path, name):
    runs = [
        Run("Term", "007", "auto, a=1", 60.0, 0, 61.5, True, 110, 100.0, 0.25, 1e6, True),
        Run("Term", "007", "peer", 60.0, 1, 70.0, False),
    ]
    for run in runs:
        records.append(tmp_path / name, run)
    assert records.load(tmp_path / name) == runs


def test_means_weigh_instances_alike_and_leave_out_infeasible_costs():
    results = [("a", True, 110), ("a", True, 130), ("a", False, 1), ("b", True, 100)]
    runs = [Run("Term", name, "auto", 1, 0, 1, ok, cost, 100) for name, ok, cost in results]
    assert "| **mean of 2** | auto | 3/4 | 110 | 100 | 10.00% |" in records.report(runs)


def test_a_folder_gives_its_instances_with_their_targets(tmp_path):
    write_itc(tmp_path), write_toronto(tmp_path)
    (tmp_path / "summer").mkdir()
    (tmp_path / "summer" / "periods.csv").touch()
    (targets := tmp_path / "targets.csv").write_text("file,periods,best_known\nx/small.stu,3,40\n")
    cases = find_cases([tmp_path], targets, "best_known", None)
    assert [(case.family, case.periods, case.target) for case in cases] == [
        ("Itc2007", None, None),
        ("Toronto", 3, 40),
        ("Term", None, None),
    ]


def test_a_peer_is_run_and_scored(tmp_path, capsys):
    script = r"import sys; open(sys.argv[1], 'w').write('1 0\n2 1\n3 2\n4 0')"
    peer = f"{shlex.join([sys.executable, '-c', script])} {{out}}"
    main([str(write_toronto(tmp_path)), "--periods=3", "--peers-only", "--peer", "other", peer])
    assert "| small | other | 1/1 | 40 |" in capsys.readouterr().out


def test_our_own_run_is_recorded_and_must_agree_with_the_referee(tmp_path):
    record = tmp_path / "runs.jsonl"
    arguments = [str(write_toronto(tmp_path)), "--periods=3", "--seconds=0.3", f"--record={record}"]
    main(arguments)
    dissenter = [sys.executable, "-c", """print('{"feasible": true, "cost": 39}')"""]
    with pytest.raises(SystemExit, match="2"):
        main([*arguments, "--referee", shlex.join(dissenter)])
    (run,) = records.load(record)
    assert (run.solver, run.feasible, run.cost) == ("auto", True, 40)
