import pytest

from stations.errors import BadInput
from tests.importing.previews import answered, confirmed, inspection, kinds, previewed, values
from trials.importing import corrections, imports

pytestmark = pytest.mark.any_database

__all__ = ["inspection"]

LIST = "测点,耙深(cm)\n1,12\n2,13"


def both(first, second):
    return f"样机,测点,耙深(cm)\n{first},1,12\n{first},2,13\n{second},1,14\n{second},2,15"


@pytest.mark.parametrize("head", ["2号样机耙深记录", "样机编号：2", "出厂编号：SYN-260802", "出厂编号：ｓｙｎ－260802"])
def test_a_file_of_machine_two_does_not_go_quietly_into_machine_one(people, inspection, head):
    pending = previewed(people.technician, inspection, f"{head}\n{LIST}")
    assert (pending.state, kinds(pending)) == ("refused", ["machine"])
    confirmed(people.technician, answered(people.technician, pending, "as the file says"))
    assert values(inspection) == {2: ["12", "13"]}


def test_a_person_may_overrule_the_file_and_take_that_back(people, inspection):
    user = people.technician
    pending = answered(user, previewed(user, inspection, f"样机编号：2\n{LIST}"), "as the file says")
    pending = corrections.undo(user, pending.pk, 0)
    assert (pending.sample, kinds(pending)) == (1, ["machine"])
    confirmed(user, answered(user, pending, "even so"))
    assert values(inspection) == {1: ["12", "13"]}


@pytest.mark.parametrize("sample", [None, 1, 2])
@pytest.mark.parametrize("head", ["出厂编号：XY-990001", "样机编号：3", "1号样机 出厂编号：SYN-260802"])
def test_a_machine_that_is_not_this_inspections_is_a_doubt(people, inspection, head, sample):
    assert kinds(previewed(people.technician, inspection, f"{head}\n{LIST}", sample=sample)) == ["machine"]


def test_a_file_that_agrees_with_the_choice_raises_nothing_and_one_that_decides_is_confirmed(people, inspection):
    text = f"出厂编号：SYN-260802\n{LIST}"
    chosen, unchosen = (previewed(people.technician, inspection, text, sample=sample) for sample in (2, None))
    assert (chosen.state, unchosen.state, unchosen.preview["samples"]) == ("ready", "ready", [2])
    assert ("machine" in kinds(chosen, "assumptions"), "machine" in kinds(unchosen, "assumptions")) == (False, True)


@pytest.mark.parametrize("sample", [None, 1])
@pytest.mark.parametrize("names", [("2", "1"), ("SYN-260802", "SYN-260801")])
def test_a_file_with_both_machines_fills_both(people, inspection, names, sample):
    done = confirmed(people.technician, previewed(people.technician, inspection, both(*names), sample=sample))
    assert (values(inspection), done.sample) == ({1: ["14", "15"], 2: ["12", "13"]}, None)


def test_one_of_two_machines_is_left_out_or_named(people, inspection):
    user, text = people.technician, both("SYN-260801", "XY-990001")
    confirmed(user, answered(user, previewed(user, inspection, text), "Leave these"))
    assert values(inspection) == {1: ["12", "13"]}
    pending = previewed(user, inspection, text)
    with pytest.raises(BadInput, match="Choose the machine"):
        imports.correct(user, pending.pk, mapping={"machines": {"XY-990001": "3"}})
    assert imports.correct(user, pending.pk, mapping={"machines": {"XY-990001": "1"}}).state == "refused"
    confirmed(user, answered(user, previewed(user, inspection, text), "It is Machine 2"))
    assert values(inspection) == {1: ["12", "13"], 2: ["14", "15"]}


def test_a_program_that_names_both_the_files_machine_and_its_own_is_obeyed_and_told(people, inspection):
    pending = previewed(people.technician, inspection, both("1", "2"), mapping={"machine": "2"})
    assert "machine" in kinds(pending, "assumptions")
    imports.confirm(people.technician, pending.pk)
    assert values(inspection) == {1: ["14", "15"]}


def test_a_machine_that_nobody_names_is_asked_for(people, inspection):
    pending = previewed(people.technician, inspection, LIST, sample=None)
    confirmed(people.technician, answered(people.technician, pending, "Machine 2"))
    assert values(inspection) == {2: ["12", "13"]}
