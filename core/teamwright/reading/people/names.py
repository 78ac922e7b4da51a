"""Matching what someone typed to a student, in time that does not grow with the class."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from difflib import get_close_matches
from functools import cached_property
from heapq import nsmallest
from typing import NamedTuple

from teamwright.cohort import Student
from teamwright.reading.people.spelling import Vocabulary, is_slip
from teamwright.text.wording import EMAIL, caseless, plain

_MOST_SUGGESTED = 5
# A word that more students than this share is no use for finding one of them.
_MOST_SCANNED = 25
_MOST_WORDS = 6
_NOBODY: frozenset[str] = frozenset()


class Match(NamedTuple):
    # The students that the text could be. It is a clear match when there is just one.
    keys: tuple[str, ...] = ()
    # The text is the whole name, email or ID, give or take case, accents and order.
    exact: bool = False
    # When there are no keys: students with something in common with the text.
    suggestions: tuple[str, ...] = ()


def has_name(student: Student) -> bool:
    """False when an email or an ID stands in for it."""
    return bool(student.first_name or student.last_name)


def could_be_one_person(one: Student, other: Student, *, wholly: bool = False) -> bool:
    """For two rows with one email or ID: whether a word of their names agrees, or else all of the words."""
    if not (has_name(one) and has_name(other)):
        return True
    shorter, longer = sorted((plain(student.name).split()[:_MOST_WORDS] for student in (one, other)), key=len)
    if "".join(shorter) == "".join(longer):
        return True
    return _fits(shorter, longer) if wholly else any(is_slip(a, b) for a in shorter for b in longer)


class NameIndex:
    def __init__(self, students: Iterable[Student]) -> None:
        self._students = {student.key: student for student in students}
        self._matches: dict[str, Match] = {}
        self._near: dict[str, frozenset[str]] = {}

    @cached_property
    def _by_text(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for key, student in self._students.items():
            for text in {
                caseless(t) for t in (student.name, student.email, *student.ids.values(), *student.aliases)
            }:
                found[text].append(key)
        found.pop("", None)
        return found

    @cached_property
    def _names(self) -> dict[str, list[list[str]]]:
        """The words of each name that each student goes by."""
        return {
            key: [plain(name).split() for name in (student.name, *student.aliases) if "@" not in name]
            for key, student in self._students.items()
        }

    @cached_property
    def _by_letters(self) -> dict[str, list[str]]:
        """By name with no spaces, in any rotation, so that "Ruiz, Ana" and "AnaRuiz" are "Ana Ruiz"."""
        found = defaultdict(list)
        for key, names in self._names.items():
            for letters in {"".join(w[i:] + w[:i]) for w in names for i in range(min(len(w), _MOST_WORDS))}:
                found[letters].append(key)
        return found

    @cached_property
    def _by_word(self) -> dict[str, frozenset[str]]:
        found = defaultdict(set)
        for key, names in self._names.items():
            for words in names:
                for word in words:
                    found[word].add(key)
        return {word: frozenset(keys) for word, keys in found.items()}

    @cached_property
    def _by_initial(self) -> defaultdict[str, set[str]]:
        found: defaultdict[str, set[str]] = defaultdict(set)
        for word, keys in self._by_word.items():
            found[word[0]].update(keys)
        return found

    @cached_property
    def _by_login(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for key, student in self._students.items():
            if student.email:
                found[caseless(student.email).partition("@")[0]].append(key)
        return found

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return Vocabulary(self._by_word)

    def exactly(self, text: str) -> Sequence[str]:
        """The students whose key, email, ID or whole name this is."""
        folded = caseless(text)
        named = self._by_text.get(folded, ())
        if folded in self._students and not (
            len(named) > 1 and caseless(self._students[folded].name) == folded
        ):
            return [folded]
        if "@" in folded and (email := EMAIL.search(folded[:300])):
            return self._by_text.get(email[0], ())
        if not named and "," in folded:
            last, _, first = folded.partition(",")
            named = self._by_text.get(f"{first.strip()} {last.strip()}", ())
        return named or self._by_letters.get(plain(text).replace(" ", ""), ())

    def knows_word(self, word: str) -> bool:
        return word in self._by_word

    def match(self, text: str) -> Match:
        if text not in self._matches:
            self._matches[text] = self._match(text)
        return self._matches[text]

    def _match(self, text: str) -> Match:
        if keys := self.exactly(text):
            return Match(tuple(keys[: _MOST_SUGGESTED + 1]), exact=True)
        if "@" in text:
            # One letter can be all that tells two addresses apart, so only the domain may be wrong.
            return Match(_few(self._by_login.get(caseless(text).partition("@")[0], ())))
        words = plain(text).split()
        if not 0 < len(words) <= _MOST_WORDS:
            return Match()
        found = self.with_all(words) or self._by_login.get(caseless(text)) or self._nearly(words)
        if not found and len(words) == 3:
            # A middle name that the class list does not have.
            found = self.with_all([words[0], words[-1]])
        return Match(_few(found)) if found else Match(suggestions=self._sharing(words))

    def with_all(self, words: Sequence[str]) -> frozenset[str]:
        found = self._by_word.get(words[0], _NOBODY)
        for word in words[1:]:
            found &= self._by_word.get(word, _NOBODY)
        return found if len(words[0]) > 1 or len(words) > 1 else _NOBODY

    def _nearly(self, words: Sequence[str]) -> set[str]:
        """Those whose name it could be with slips, initials or a shortened first name."""
        if len(words) == 1:
            return set(self._near_keys(words[0])) if len(words[0]) > 3 else set()
        sets = [self._near_keys(word) for word in words]
        found = set(sets[0].intersection(*sets[1:]))
        for word in words:
            if 0 < len(holders := self._by_word.get(word, _NOBODY)) <= _MOST_SCANNED:
                # The other words are near ones, or at least start rightly.
                for other, near in zip(words, sets, strict=True):
                    if other != word:
                        holders = holders & self._by_initial[other[0]] | holders & near
                found.update(holders)
        return {key for key in found for name in self._names[key] if _fits(words, name)}

    def _near_keys(self, typed: str) -> frozenset[str]:
        if typed not in self._near:
            sets = [self._by_word[word] for word in self._vocabulary.near(typed)]
            self._near[typed] = sets[0] if len(sets) == 1 else _NOBODY.union(*sets)
        return self._near[typed]

    def _sharing(self, words: Sequence[str]) -> tuple[str, ...]:
        sets = [
            keys
            for word in words
            if len(word) > 1 and 0 < len(keys := self._near_keys(word)) <= _MOST_SUGGESTED
        ]
        if len(words) == 1 and len(words[0]) > 2 and not sets and len(self._by_word) < 2000:
            sets = [keys for word, keys in self._by_word.items() if word.startswith(words[0])]
        return _few(frozenset().union(*sets))

    def nearest(self, text: str) -> Sequence[str]:
        """For an error message, so it may compare with everyone."""
        match = self.match(text)
        if keys := match.keys:
            return keys[:3]
        close = get_close_matches(caseless(text)[:100], self._by_text, 1, cutoff=0.7)
        return self._by_text[close[0]][:3] if close else match.suggestions[:3]


def _few(keys: Collection[str]) -> tuple[str, ...]:
    return tuple(keys if len(keys) < 2 else nsmallest(_MOST_SUGGESTED + 1, keys))


def _fits(typed: Sequence[str], name: Sequence[str]) -> bool:
    """Each typed word is a different word of the name, and at most one of them is cut short."""
    left, shortened, inexact = list(name), False, []
    for word in typed:
        if word in left:
            left.remove(word)
        else:
            inexact.append(word)
    for word in inexact:
        found = next((w for w in left if is_slip(word, w)), None)
        if not (found or shortened):
            shortened = True
            found = next(
                (w for w in left if _is_short_for(word, w) or (len(w) > 2 and _is_short_for(w, word))), None
            )
        if not found:
            return False
        left.remove(found)
    return True


def _is_short_for(short: str, word: str) -> bool:
    return short.isalpha() and word.startswith(short)
