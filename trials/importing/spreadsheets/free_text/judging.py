"""Whether a text may pass, clause by clause."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from trials.importing.spreadsheets import alarms, words
from trials.importing.spreadsheets.free_text import harmless, sizes, topics
from trials.importing.spreadsheets.free_text.clauses import Clause, clauses_of
from trials.importing.spreadsheets.free_text.subject import Subject

# Characters. What is longer is not a form's note, and a person reads it.
_LONGEST, _LONGEST_CLAUSE = 4000, 300
_CONVERTED = re.compile(r"已经?[折换]算|\b(?<!not )(?<!be )(?<!yet )converted to")
_NONE_AS_ZERO = re.compile(r"(?:未发生|未出现|未见|没有|无)(漏\w|堵塞|超长)(?:的|时|者)?[记填写计][为作]? ?[0零]")
_DERIVED_SUBJECT = re.compile(
    r"^(?:平均|设计|额定|标称|理论|目标|设定|调定|规定|要求|标准|最[大小]|环境|测区|累计|总)"
    r"|^(?:mean|average|nominal|design|target|set|ambient)"
)


class Cause(Enum):
    # It voids, corrects or reworks readings, or says that they were not measured.
    CHANGE = auto()
    MARK = auto()
    SIZE = auto()
    UNIT = auto()
    # It speaks of the readings, and is not known to be harmless.
    UNKNOWN = auto()


class Concern(NamedTuple):
    cause: Cause
    clause: str


@lru_cache(maxsize=500)
def concerns_of(text: str, subject: Subject, *, label: str = "", is_beside: bool = False) -> tuple[Concern, ...]:
    """The clauses that cannot pass, those with a known cause first. What `is_beside` a reading is about it."""
    if len(text) > _LONGEST:
        return (Concern(Cause.UNKNOWN, text),)
    judged = ((_cause(clause, subject, is_beside), clause) for clause in clauses_of(text, label))
    found = [Concern(cause, clause.whole) for cause, clause in judged if cause]
    return tuple(sorted(found, key=lambda concern: concern.cause is Cause.UNKNOWN))


def _cause(clause: Clause, subject: Subject, is_beside: bool) -> Cause | None:
    if len(clause.text) > _LONGEST_CLAUSE:
        return Cause.UNKNOWN
    if _is_of_another_scale(clause, subject) or topics.STAND_IN.search(clause.whole):
        return Cause.CHANGE
    if topics.INDIRECT.search(clause.text) or topics.INDIRECT.search(clause.label):
        return Cause.CHANGE
    if _is_printed(clause) or _defines_a_result(clause, subject) or _writes_none_as_zero(clause, subject):
        return None
    text = harmless.REASSURING.sub(" ", clause.whole).strip()
    text = alarms.RETEST.sub("测", text) if subject.sheet.retest and not re.search("为准|代替|replace", text) else text
    is_name = _is_name(clause)
    if topics.MARK.search(text) and not is_name:
        return None if harmless.IDLE_LEGEND.search(text) else Cause.MARK
    if sizes.other_frame(text, subject) or sizes.other_threshold(text, subject):
        return Cause.SIZE
    if sizes.other_unit(text, subject) and not (is_name and not topics.MEASURING.search(clause.text)):
        return Cause.UNIT
    if _CONVERTED.search(text) and (sizes.own_frame(text, subject) or sizes.own_unit(text, subject)):
        return None
    if _changes(sizes.RECTANGLE.sub(" ", text), subject, is_name, is_beside):
        return Cause.CHANGE
    if is_name or not _needs_to_be_plain(text, clause, subject, is_beside) or _is_plain(text, subject):
        return None
    return Cause.UNKNOWN


def _is_of_another_scale(clause: Clause, subject: Subject) -> bool:
    is_graded = any(field.type == "whole" and field.plausible and field.plausible[1] < 10 for field in subject.fields)
    return is_graded and not _is_name(clause) and bool(topics.OTHER_SCALE.search(clause.text))


def _writes_none_as_zero(clause: Clause, subject: Subject) -> bool:
    """无漏耙记0 is a true zero. 无读数记0 is not."""
    found = _NONE_AS_ZERO.fullmatch(clause.text)
    return found is not None and found[1] in subject.labels


def _is_name(clause: Clause) -> bool:
    """测量：张三 is one, and 测量：从沟底量起 is not."""
    tells = topics.FIGURES.search(clause.text) or (
        topics.MEASURING.search(clause.text) and topics.PREDICATE.search(clause.text)
    )
    return bool(harmless.NAMING.search(clause.label)) and not clause.before and not tells


def _is_printed(clause: Clause) -> bool:
    if topics.POINT.search(clause.whole) and not harmless.RULE.search(clause.whole):
        return False
    is_sequel = harmless.PRINTED.search(clause.before) and re.fullmatch(r".{0,6}无效|.{0,4}复制.{0,6}", clause.text)
    is_key = harmless.BLANKS.search(clause.text) and not alarms.voids(clause.text)
    return bool(
        is_sequel
        or is_key
        or harmless.PRINTED.search(clause.whole)
        or harmless.RULE.search(clause.before + clause.text)
    )


def _defines_a_result(clause: Clause, subject: Subject) -> bool:
    """Not if it is one of the readings that is defined."""
    found = harmless.DERIVED.search(clause.text) or harmless.DERIVED.search(clause.whole)
    name = re.split("[=按由为]", clause.text)[0].strip()
    return bool(found) and not subject.names.fullmatch(name) and not topics.FIGURES.search(name)


def _changes(text: str, subject: Subject, is_name: bool, is_beside: bool) -> bool:
    if is_name or (is_beside and subject.sheet.log and not _is_of_the_entry(text, subject)):
        # A log's remarks tell of the day: what was adjusted, replaced, added or broken.
        return alarms.voids(text) or (not is_name and bool(topics.ORIGIN.search(text)))
    if alarms.in_remark(text) if is_beside else alarms.in_note(text):
        return True
    if is_beside and topics.MISPLACED.search(text):
        return True
    if any(topic.search(text) for topic in (topics.ARITHMETIC, topics.ORIGIN, topics.FAULT)):
        return True
    if topics.DEPARTURE.search(text) and (_is_of_readings(text, subject) or re.search("取|框|代表|[0-9]", text)):
        return True
    return not all(word in subject.labels for word in topics.OTHER_MEASURE.findall(text))


def _is_of_the_entry(text: str, subject: Subject) -> bool:
    said = (
        r"[应实]为|[记填写抄录]|含(?!水)|包括|[计并]入|其中.{0,9}[为是]"
        r"|\b(?:includ\w+|should (?:be|read)|entered|recorded|combined)\b"
    )
    return bool(topics.FIGURES.search(text) or re.search(said, text) or _claims(text, subject))


def _claims(text: str, subject: Subject) -> bool:
    """Whether it says what the readings are, hold or come from."""
    is_of_another = _DERIVED_SUBJECT.search(text) or text.startswith(tuple(f.label.zh for f in subject.unread))
    if is_of_another and not topics.FIGURES.search(text) and not subject.names.match(text):
        return False
    if re.match(r"(?:已?包?含(?!水)|包括|incl)", text):
        return True
    named = topics.FIGURES.search(text) or subject.names.search(text) or topics.POINT.search(text)
    return bool(named and topics.COPULA.search(text, named.start()))


def _needs_to_be_plain(text: str, clause: Clause, subject: Subject, is_beside: bool) -> bool:
    """Whether it speaks of the readings, in none of the ways that forms always do."""
    if is_beside and subject.sheet.log and not _is_of_the_entry(text, subject):
        return False
    is_judgement = harmless.REQUIREMENT.search(text) or harmless.CONCLUSION.search(text)
    if _claims(text, subject):
        # "数值为与设计值之差" names a requirement and is none.
        is_defined = re.search(
            r"(?<![应判定均])[为是系指](?! ?[0-9≥≤不合])|\b(?:is|are) the\b|deviation|differen|relative", text
        )
        return bool(is_defined) or not (is_judgement or harmless.INSTRUMENT.search(text) or _is_method(text))
    if is_beside and not (is_judgement or _sets_the_scene(text)):
        return True
    is_range = re.search("[尺仪秤],$", clause.before) and re.match("[0-9.]+ ?- ?[0-9]", text)
    if is_judgement or is_range or harmless.INSTRUMENT.search(text) or _is_method(text):
        return False
    if text.startswith(tuple(f"{field.label.zh}{verb}" for field in subject.unread for verb in "为包含指")):
        return False
    if not re.search(r"[^\W\d]{2}", sizes.without_sizes(text)):
        return (is_beside or bool(topics.MEASURING.search(clause.before))) and bool(sizes.strays(text, subject))
    if sizes.strays(text, subject):
        is_field = clause.label and not topics.FIGURES.search(text) and not topics.PREDICATE.search(clause.text)
        is_total = subject.sheet.log and re.match("[合总共累]计", clause.before)
        return not (is_field or is_total or harmless.SURROUNDINGS.search(clause.before[-20:] + text))
    if not is_beside and (harmless.TITLE.search(text) or not topics.PREDICATE.search(clause.text)):
        return False
    is_singled_out = topics.POINT.search(text) and not harmless.SURROUNDINGS.search(text)
    return bool(is_singled_out or topics.FIGURES.search(text) or topics.MEASURING.search(text))


def _is_of_readings(text: str, subject: Subject) -> bool:
    return bool(topics.FIGURES.search(text) or topics.MEASURING.search(text) or subject.names.search(text))


def _sets_the_scene(text: str) -> bool:
    is_code = not re.search(r"[一-鿿]|\b[a-z]{3}", text)
    return is_code or any(known.search(text) for known in (harmless.SCENE, harmless.SURROUNDINGS, harmless.ROUTINE))


def _is_method(text: str) -> bool:
    is_routine = harmless.ROUTINE.search(text) and not re.search(r"[未没不含]|\b(?:not|without|includ\w+)\b", text)
    return bool(harmless.METHOD.search(text) or is_routine)


def _is_plain(text: str, subject: Subject) -> bool:
    """Whether it has only everyday words and the pack's own for the sheet, and no size of its own."""
    if sizes.strays(text, subject) or "=" in text:
        return False
    text = subject.names.sub(" ", sizes.without_sizes(words.NOTE.sub(" ", text)))
    if not all(word in harmless.PLAIN_WORDS or subject.uses(word) for word in re.findall(r"\b[a-z]{2,}\b", text)):
        return False
    for run in re.findall("[一-鿿]+", text):
        known = {at for at, character in enumerate(run) if character in harmless.PLAIN_CHARACTERS}
        for at, end in ((at, at + length) for length in (2, 3, 4) for at in range(len(run) - length + 1)):
            if run[at:end] in harmless.PLAIN_WORDS or subject.uses(run[at:end]):
                known.update(range(at, end))
        if len(known) < len(run):
            return False
    return True
