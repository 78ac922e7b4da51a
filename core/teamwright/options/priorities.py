"""Which rule gives way. A rule's `setting` says where in the options its priority is kept."""

from dataclasses import replace

from teamwright.options.model import NEVER_BREAK, Options, Priority

HIGHEST_PRIORITY = 10


def entry_setting(table: str, index: int) -> str:
    """For a rule of an [[attribute]] or [[count]]. A setting with no colon is a key of [priority]."""
    return f"{table}:{index}"


def other_setting(key: str) -> str:
    return f"other:{key}"


def priority_of(options: Options, setting: str) -> Priority:
    table, _, key = setting.rpartition(":")
    if table == "other":
        strength = options.other.get(key, 1)
        return strength if isinstance(strength, str) else int(strength)
    priority: Priority = (
        getattr(options, table)[int(key)].priority if table else getattr(options.priority, key)
    )
    return priority


def with_priority(options: Options, setting: str, priority: Priority) -> Options:
    table, _, key = setting.rpartition(":")
    if table == "other":
        return replace(options, other={**options.other, key: priority})
    if not table:
        return replace(options, priority=replace(options.priority, **{key: priority}))
    entries = list(getattr(options, table))
    entries[int(key)] = replace(entries[int(key)], priority=priority)
    return replace(options, **{table: tuple(entries)})  # type: ignore[arg-type]


def firmness(priority: Priority) -> int:
    """A sort key."""
    return HIGHEST_PRIORITY + 1 if priority == NEVER_BREAK else int(priority)
