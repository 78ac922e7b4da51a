"""An invented class of twelve, as a Google Forms download, for the tests of the Class and Goals steps."""

import csv
import io

MAJOR = "What is your major?"
SKILL = "How much programming have you done?"
PACE = "Which animal are you?"
GPA = "What is your GPA?"
GENDER = "What is your gender?"
HEADERS = [
    "Timestamp",
    "Name",
    "Email Address",
    "Which section are you in?",
    GENDER,
    "How do you describe your race or ethnicity?",
    MAJOR,
    SKILL,
    PACE,
    GPA,
    "When are you FREE for team work? [Monday]",
    "When are you FREE for team work? [Tuesday]",
    "Who would you like to have on your team?",
]
NAMES = [
    "Ana Li",
    "Bo Chen",
    "Cy Diaz",
    "Di Evans",
    "Eve Roy",
    "Fay Kim",
    "Gus Hall",
    "Hal Ito",
    "Ivy Jones",
    "Sam Moss",
    "Sam Nair",
    "Zoë Abara",
]
_WISHES = {"Ana Li": "Bo Chen", "Bo Chen": "Ana Li", "Cy Diaz": "Eve Roy"}


def email(name):
    return name.lower().replace(" ", ".").replace("ë", "e") + "@example.edu"


def row(number, name):
    return [
        f"2026/09/08 9:{number:02}:00 AM EST",
        name,
        email(name),
        ("Lab A", "Lab B")[number >= 6],
        ("Woman", "Man")[number % 2],
        ("Black", "White", "Asian")[number % 3],
        ("Physics", "Design", "Physics", "History")[number % 4],
        ("1. None", "2. Some", "3. A lot")[number % 3],
        ("Hare", "Snail", "Tortoise")[number % 3],
        f"{2.5 + number % 12 / 10:.1f}",
        "9 AM;10 AM;11 AM" if number % 2 else "10 AM;11 AM;12 PM",
        "9 AM;10 AM;11 AM;12 PM",
        _WISHES.get(name, ""),
    ]


def rows():
    return [row(number, name) for number, name in enumerate(NAMES)]


def as_csv(table):
    text = io.StringIO()
    csv.writer(text).writerows(table)
    return text.getvalue()


def download(answers=None, headers=HEADERS):
    return "lab.csv", as_csv([headers, *(rows() if answers is None else answers)])


def untidy_download():
    """Ana answered twice, Di gave no times, and Eve asked for one of two Sams."""
    answers = rows()
    answers[3][10:12] = "", ""
    answers[4][12] = "Sam"
    again = row(0, "Ana Li")
    again[0], again[6] = "2026/09/09 9:00:00 AM EST", "History"
    return download([*answers, again])


def roster(*absent):
    return "roster.csv", as_csv([["Name", "Email"], *([name, email(name)] for name in (*NAMES, *absent))])


def gradebook(*absent):
    """As Canvas exports it, with marks that read like answers."""
    headers = ["Student", "ID", "SIS User ID", "SIS Login ID", "Essay (17)"]
    marks = ([name, 500 + at, f"S{at}", email(name), 60.5 + at] for at, name in enumerate((*NAMES, *absent)))
    return "grades.csv", as_csv([headers, ["Points Possible", "", "", "", 100], *marks])
