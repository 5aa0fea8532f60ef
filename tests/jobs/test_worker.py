"""What a worker sends when many jobs share it. It runs in this process, one slice at a time."""

import io
import pickle

from klsf_core.jobs import worker as workers
from klsf_core.jobs.job import Call


def count_to(last):
    yield from range(1, last + 1)


def messages_of_last_job(job_count, monkeypatch):
    monkeypatch.setattr(workers, "_REPORT_SECONDS_PER_JOB", 600)
    pipe = io.BytesIO()
    worker = workers.Worker(pipe)
    for number in range(1, job_count + 1):
        job = Call(count_to, (5 if number == job_count else 100,))
        worker._take(number, pickle.dumps((None, job)), {})
    while job_count in worker._jobs:
        worker._give_slice()
    sent = io.BytesIO(pipe.getvalue())
    while sent.tell() < pipe.tell():
        kind, number, value = pickle.load(sent)
        if number == job_count and (value or kind == "end"):
            yield pickle.loads(value) if value else kind


def test_a_lone_job_sends_every_report(monkeypatch):
    assert list(messages_of_last_job(1, monkeypatch)) == [1, 2, 3, 4, 5, "end"]


def test_a_job_in_a_crowd_still_sends_its_first_and_last_report(monkeypatch):
    assert list(messages_of_last_job(3, monkeypatch)) == [1, 5, "end"]
