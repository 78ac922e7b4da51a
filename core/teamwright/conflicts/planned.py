"""What the checks look at for teams that are about to be formed."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from teamwright.conflicts.scene import Pool, Scene, place_of
from teamwright.options.model import LockOptions, Options
from teamwright.planning.sizes import Plan

if TYPE_CHECKING:
    from teamwright.scoring import Rubric


def planned_scene(rubric: "Rubric", options: Options, plan: Plan, locks: Sequence[LockOptions] = ()) -> Scene:
    """The last groups of the plan are those of the locks."""
    names = [*[""] * (len(plan.groups) - len(locks)), *(lock.team for lock in locks)]
    everyone = sum(plan.sizes) == len(rubric.cohort.students)
    pools = tuple(
        Pool(
            place_of(group.section, everyone and len(plan.groups) - len(locks) == 1, bool(locks), lock),
            tuple(rubric.numbers[student.key] for student in group.students),
            group.sizes,
            lock,
        )
        for group, lock in zip(plan.groups, names, strict=True)
    )
    offer = rubric.projects
    return Scene(rubric, options, pools, offer.least if offer else (), not (offer and any(offer.sizes)))
