"""Small changes to options that name questions by whole header and students by key (see `fitting`)."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from teamwright.cohort import Cohort, Kind, Role
from teamwright.errors import InputError
from teamwright.options.fields import HEAVIEST_WEIGHT
from teamwright.options.model import (
    AttributeOptions,
    CountOptions,
    Options,
    ProjectOptions,
    ProjectsOptions,
    ScheduleOptions,
)
from teamwright.options.suggesting import suggest_goal

T = TypeVar("T")

# Values of `[columns]` under which a column's answers can be compared.
_QUESTION_ROLES = {Role.ATTRIBUTE.value, *(kind.value for kind in Kind)}


def toggled(items: Sequence[T], item: T, wanted: bool) -> tuple[T, ...]:
    others = tuple(other for other in items if other != item)
    return (*others, item) if wanted else others


def without(items: Sequence[T], index: int) -> tuple[T, ...]:
    return (*items[:index], *items[index + 1 :])


def attribute_of(options: Options, header: str) -> AttributeOptions:
    """A question that the options do not name is ignored."""
    return next((a for a in options.attribute if a.question == header), AttributeOptions(header, "ignore"))


def with_attribute(options: Options, header: str, **changes: Any) -> Options:
    old = attribute_of(options, header)
    new = replace(old, **changes)
    if old in options.attribute:
        return replace(options, attribute=tuple(new if a == old else a for a in options.attribute))
    return replace(options, attribute=(*options.attribute, new))


def with_incompatible(options: Options, header: str, first: str, second: str) -> Options:
    pairs = attribute_of(options, header).incompatible
    if (second, first) in pairs:
        return options
    return with_attribute(options, header, incompatible=toggled(pairs, (first, second), True))


def with_count(options: Options, rule: CountOptions) -> Options:
    if not rule.answers:
        raise InputError("No answer is ticked: tick the answers to count.")
    if not rule.at_least and rule.at_most is None and not rule.never:
        raise InputError('The rule has no limit: fill in "At least", "At most" or "Never exactly".')
    if rule.allows_no_number:
        raise InputError("No number of students fits all of these limits: loosen one of them.")
    return replace(options, count=toggled(options.count, rule, True))


def with_schedule(options: Options, **changes: Any) -> Options:
    """The number that was not changed gives way, so that the minimum is never above what is desired."""
    schedule = replace(options.schedule or ScheduleOptions(), **changes)
    if "minimum" in changes:
        schedule = replace(schedule, desired=max(schedule.desired, schedule.minimum))
    return replace(options, schedule=replace(schedule, minimum=min(schedule.minimum, schedule.desired)))


def with_teammates(options: Options, **changes: Any) -> Options:
    return replace(options, teammates=replace(options.teammates, **changes))


def with_groups(options: Options, kind: str, groups: Iterable[Sequence[str]]) -> Options:
    """More lists of students to keep "together" or "apart"."""
    known = {frozenset(group): group for group in getattr(options.teammates, kind)}
    for group in groups:
        if len(set(group)) > 1:
            known.setdefault(frozenset(group), tuple(dict.fromkeys(group)))
    return with_teammates(options, **{kind: tuple(known.values())})


def with_requests(options: Options, pairs: Iterable[tuple[str, str]]) -> Options:
    """Requests are added in order to be met, so at least one will be."""
    requested = dict(options.teammates.requested)
    for asker, other in pairs:
        if asker != other:
            requested[asker] = toggled(requested.get(asker, ()), other, True)
    return with_teammates(options, requested=requested, requests=options.teammates.requests or 1)


def with_project_question(options: Options, cohort: Cohort, header: str | None) -> Options:
    """None stops giving projects. A goal for the same question would count its answers twice."""
    old = options.projects
    for question in cohort.questions:
        if old and question.header == old.question and attribute_of(options, old.question).goal == "ignore":
            options = with_attribute(options, old.question, goal=suggest_goal(question))
    options = replace(
        options, projects=None, project=(), lock=tuple(replace(it, project=None) for it in options.lock)
    )
    if header is None:
        return options
    options = with_attribute(options, header, goal="ignore")
    # Students mind their project more than anything else, so it starts as half of the score.
    others = sum(it.weight for it in (*(a for a in options.attribute if a.counts), options.schedule) if it)
    weight = min(others + options.teammates.wish_weight or 1, HEAVIEST_WEIGHT)
    return replace(
        options, projects=replace(old, question=header) if old else ProjectsOptions(header, weight)
    )


def project_of(options: Options, name: str) -> ProjectOptions:
    return next((project for project in options.project if project.name == name), ProjectOptions(name))


def with_project(options: Options, name: str | None, **changes: Any) -> Options:
    """With no name, the limits for all projects. The limit that was not changed gives way."""
    old: Any = options.projects if name is None else project_of(options, name)
    new = replace(old, **changes)
    if new.max_teams is not None and (new.min_teams or 0) > new.max_teams:
        both = changes.get("min_teams", new.max_teams)
        new = replace(new, min_teams=both, max_teams=both)
    if name is None:
        return replace(options, projects=replace(new, min_teams=new.min_teams or 0))
    others = toggled(options.project, old, False)
    return replace(options, project=toggled(others, new, new != ProjectOptions(name)))


def with_role(options: Options, cohort: Cohort, headers: Sequence[str], role: str) -> Options:
    """Goals and orders that would overrule the new role are dropped with the old one."""
    questions = {column.question or column.header for column in cohort.columns if column.header in headers}
    if role in _QUESTION_ROLES:
        attributes = (
            replace(a, order=(), scale=None) if a.question in questions else a for a in options.attribute
        )
        counts = options.count
    else:
        attributes = (a for a in options.attribute if a.question not in questions)
        counts = tuple(rule for rule in options.count if rule.question not in questions)
    columns = {**options.columns, **dict.fromkeys(headers, role)}
    return replace(options, attribute=tuple(attributes), count=counts, columns=columns)
