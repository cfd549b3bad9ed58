"""Runs: started and stopped here, carried out by whichever workers are alive."""

from timetabling.solving.runs.control import start_run, stop_run
from timetabling.solving.runs.finishing import run_ended
from timetabling.solving.runs.progress import RunProgress, progress_of
from timetabling.solving.runs.searching import perform_queued
from timetabling.solving.runs.trials import discard_trial, keep_trial, trial_result
