"""Surveys that gruepr saved: read, saved as our own, shown and published."""

import json

from fuzz.oracles import check_survey
from fuzz.target import Target
from fuzz.values import Values

_FLAGS = ("Gender", "URM", "Section", "Schedule", "ScheduleAsBusy", "Timezone", "PreferredTeammates")
_EVERYTHING = dict.fromkeys((*_FLAGS, "PreferredNonTeammates", "AssignmentPreferences"), True) | {
    "Title": "Studio teams",
    "GenderType": 3,
    "numAttributes": 2,
    "Attribute1Question": "How often do you sketch?",
    "Attribute1Response": 21,
    "Attribute2Question": "Which tools can you use?",
    "Attribute2Response": 0,
    "Attribute2Options": "Loom / Kiln / Saw",
    "Attribute2AllowMultiResponse": True,
    "assignmentOptions": "Chair|Lamp|Kiosk",
    "numRankedChoices": 2,
    "SectionNames": "A,B",
    "scheduleDay1": False,
    "scheduleDay2Name": "Mardi",
    "scheduleStartHour": 9,
    "scheduleEndHour": 12,
    "scheduleResolution": 2,
    "scheduleTimeFormat": 1,
    "baseTimezone": "India [GMT+05:30]",
    "numPrefTeammates": 2,
    "StudentNames": "Ana Ruiz,Bo Chen",
    "numFreeResponseQuestions": 1,
    "FreeResponse1Question": "Anything else?",
}
_OLDER = {"Title": "Lab", "numAttributes": 1, "Attribute1Response": 27, "AdditionalQuestions": True}


def seeds() -> list[bytes]:
    return [json.dumps(survey).encode() for survey in (_EVERYTHING, _OLDER)]


TARGET = Target(check_survey, seeds, ["*****", " / ", "GMT-99:99", "UTC+0545"], Values(seeds).mutate)
