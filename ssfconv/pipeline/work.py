"""Runs a task over every sentence, in this process or in several, and keeps the order."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from ..context import Context
from ..diagnostics import Diagnostic, InputError
from ..model import Frame, Group, Sentence
from ..options import Options
from .events import Event, Job
from .gathering import Gathering
from .inputs import InputFile
from .summary import Summary

Value = TypeVar("Value")
Task = Callable[[Sentence, Context], Value]

_BATCH = 128
_WORTH_WORKERS = 1 << 21


class Done(NamedTuple, Generic[Value]):
    """What a task made of one sentence."""

    value: Value


class _Outcome(NamedTuple):
    """`value` is None for a sentence that was left out."""

    value: Any
    words: int
    diagnostics: list[Diagnostic]
    counts: dict[str, int]
    losses: dict[str, int]
    error: Diagnostic | None = None


class Plan(NamedTuple):
    """What to do with each sentence. A task leaves one out by returning None."""

    task: Task[Any]
    options: Options
    thorough: bool = True
    gathering: Gathering = Gathering.NONE


def default_workers(files: Iterable[InputFile]) -> int:
    if sum(file.size for file in files) < _WORTH_WORKERS:
        return 1
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _dismantle(sentence: Sentence) -> None:
    """Nodes point at their parents. Cutting the other way frees them now, at half the collector's cost."""
    lists = [sentence.children]
    for children in lists:
        lists += [node.children for node in children if isinstance(node, Group)]
        children.clear()


def _work(jobs: list[Job], plan: Plan) -> list[_Outcome]:
    outcomes = []
    for (parse, data, line), file, language, in_treebank in jobs:
        context = Context(plan.options, file, language, plan.thorough)
        context.in_treebank = in_treebank
        try:
            sentence = parse(data, line, context)
            context.sentence_id = sentence.id
            value = plan.task(sentence, context)
        except InputError as error:
            outcomes.append(_Outcome(None, 0, context.diagnostics, {}, {}, error.diagnostic))
            break
        if value is not sentence:
            _dismantle(sentence)
        outcomes.append(_Outcome(value, context.words, context.diagnostics, context.counts, context.losses))
    return outcomes


Batch = tuple[list[Event], InputError | None]


def _batches(events: Iterator[Event], size: int) -> Iterator[Batch]:
    """An error in scanning ends the last batch, so that all before it is reported first."""
    batch: list[Event] = []
    jobs = 0
    try:
        for event in events:
            batch.append(event)
            jobs += isinstance(event, Job)
            if jobs >= size or len(batch) > 20 * _BATCH:
                yield batch, None
                batch, jobs = [], 0
    except InputError as error:
        yield batch, error
    else:
        yield batch, None


def _jobs(batch: Batch) -> list[Job]:
    return [event for event in batch[0] if isinstance(event, Job)]


def run(events: Iterator[Event], plan: Plan, workers: int, summary: Summary) -> Iterator[InputFile | Frame | Done[Any]]:
    """The events with each job done, and with diagnostics and counts handed to the summary."""
    if workers > 1:
        from .workers import map_in_order

        finished = map_in_order(partial(_work, plan=plan), _batches(events, _BATCH), _jobs, workers)
    else:
        finished = ((batch, _work(_jobs(batch), plan)) for batch in _batches(events, 1))
    for (batch, error), results in finished:
        outcomes = iter(results)
        for event in batch:
            if isinstance(event, Job):
                outcome = next(outcomes)
                _account_for(outcome, summary)
                if outcome.value is not None:
                    yield Done(outcome.value)
            elif isinstance(event, Diagnostic):
                summary._report(event)
            else:
                yield event
        if error:
            raise error


def _account_for(outcome: _Outcome, summary: Summary) -> None:
    for diagnostic in outcome.diagnostics:
        summary._report(diagnostic)
    if outcome.error:
        raise InputError(outcome.error)
    summary._count(outcome.value is not None, outcome.words, outcome.diagnostics)
    if outcome.value is not None:
        summary._add(outcome.counts, outcome.losses)
