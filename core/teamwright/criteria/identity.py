"""Nobody from the chosen identities, which count as one group, is alone on a team."""

from collections.abc import Iterator

from teamwright.criteria.criterion import Context, Criterion
from teamwright.criteria.isolation import never_alone
from teamwright.text.wording import listed, quote


def criteria(context: Context) -> Iterator[Criterion]:
    typed = context.options.identity.no_isolated
    found = context.lookup.answers_given(typed, context.lookup.identities, "[identity] no_isolated")
    if absent := [quote(identity) for identity in typed if identity not in found]:
        context.warn(f"Nobody gave {listed(absent, 'or')} as their identity: check how students wrote it.")
    chosen = set(found.values())
    if (group := context.flags(lambda student: student.identity in chosen)).any():
        yield never_alone(context, group, "isolated-identity", "student from the chosen identities")
