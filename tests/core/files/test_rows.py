"""Summary rows, and ids that are missing or look alike."""

import random

import pytest

from tests.core.files.helpers import by_label, read, refusal


def lines(text):
    return text.replace("|", "\n")


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("id,rep1,rep2|A,1,2|B,3,5|C,6,7|Keskiarvo,3.33,4.67|Hajonta,2.52,2.52", "A B C"),
        (
            "id,rep1,rep2|Eva,1,2|Ben,3,5|Tom,6,7|Keskiarvo,3.33,4.67|Hajonta,2.52,2.52",
            "Eva Ben Tom",
        ),
        ("id,rep1,rep2|Average,3.33,4.67|A,1,2|B,3,5|C,6,7", "A B C"),
        ("id,rep1,rep2|A,1,2|B,3,5|Mean,2,3.5|C,6,7|D,1,1", "A B C D"),
        ("id,value|A,1|A,2|Subtotal,3|B,4|B,6|Subtotal,10|Total,13", "A B"),
        ("id,value|A,1|A,2|A yhteensä,3|B,4|B,6|B yhteensä,10|Kaikki,13", "A B"),
        ("id,x,y|1,14.5,24.4|1,14.3,24.6|2,13.9,25.0|Total,42.7,74.0", "1 2"),
        ("id,value|1,1.5|1,2.5|2,4|2,6|Mean,3.5|SD,1.96|n,4", "1 2"),
        ("site,id,rep1,rep2|N,A,1,2|N,B,3,5|N Total,,4,7|S,C,6,7|S Total,,6,7", "A B C"),
    ],
)
def test_summary_rows_are_skipped_anywhere_and_in_any_language(text, labels):
    reading = read(lines(text))
    assert reading.points.labels == tuple(labels.split())
    assert "with a total or a mean" in reading.notices[0]


@pytest.mark.parametrize(
    "text",
    [
        "id,rep1,rep2|Eva,1,2|Ben,3,5|Max,6,7",
        "id,rep1,rep2|A,1,2|B,3,4|C,2,3",
        "state,value|ND,1|NE,3|SD,2|TX,3",
        "id,value|L,1|M,3|N,2",
        "id,grade,value|A,average,1|B,good,2|C,average,3|D,poor,4",
        "id,statistic,value|A,mean,1|B,mean,3|C,mean,2",
        "id,half,value|A,am,1|A,pm,2|A,am,3|B,am,5|B,pm,4|B,am,6|C,am,2|C,pm,8|C,am,9",
    ],
)
def test_a_point_is_not_taken_for_a_summary(text):
    assert read(lines(text)).skipped == ()


@pytest.mark.slow
def test_no_row_of_random_data_is_skipped():
    rng = random.Random(0)
    for _ in range(60):
        names = rng.sample(["Eva", "Ben", "Max", "Min", "Tom", "Ida", "Ole", "Kim"], 5)
        text = "id,x\n" + "".join(f"{name},{rng.randint(1, 5)}\n" for name in names)
        assert read(text).points.n == 5, text


def test_a_row_that_may_be_a_summary_is_asked_about():
    error = refusal(lines("id,value|Eva,1.25|Ben,3.41|Tom,2.06|Keskiarvo,2.24"))
    assert [choice.points.n for choice in error.choices] == [3, 4]
    assert error.option == "skip_summaries"


def test_blank_ids_are_filled_down_or_skipped():
    fill, skip = refusal(lines("id,x|1,5|,6|2,7|,8")).choices
    assert by_label(fill.points) == {"1": [5, 6], "2": [7, 8]}
    assert by_label(skip.points) == {"1": [5], "2": [7]}
    grouped = read(lines("site,id,x|N,A,1|,,2|,B,3|S,C,4"), by="site", missing_ids="fill").points
    assert (grouped.counts.tolist(), grouped.groups) == ([2, 1, 1], ("N", "N", "S"))


@pytest.mark.parametrize("text", ["id,x|1,5|NA,7|NA,8|2,9", "id,x|A,5|null,7|null,8|B,9"])
def test_missing_ids_are_not_grouped_unasked(text):
    assert [choice.points.n for choice in refusal(lines(text)).choices] == [2, 3]


def test_namibia_is_a_point_with_a_notice():
    reading = read(lines("id,x|ZA,5|NA,7|NA,8"))
    assert reading.points.labels == ("ZA", "NA")
    assert reading.notices[0].option == "missing_ids"


def test_ids_that_look_alike():
    reading = read(lines("id,x|a b,1|a\u00a0b,2|a  b\u200b,3|é,4|e\u0301,5|C,6|c,7"))
    assert by_label(reading.points) == {"a b": [1, 2, 3], "é": [4, 5], "C": [6], "c": [7]}
    assert "'C' and 'c' differ only in case" in reading.notices[1]
    assert read(lines("id,x|S-1,1|S\u20111,2")).points.labels == ("S-1",)


def test_probabilities_that_do_not_add_up_get_a_notice():
    assert (
        "of 'B' add up to 0.6, not 1"
        in read(lines("id,x,probability|A,1,1|B,2,0.3|B,3,0.3")).notices[0]
    )
    assert not read(lines("id,x,probability|A,1,0.33|A,2,0.33|A,3,0.33")).notices
    assert not read(lines("id,x,probability|A,1,40%|A,2,60%")).notices


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("id,rep1,rep2|Ortalama,4.5,5.5|A,1,2|B,3,5|C,6,7|D,8,8", "A B C D"),
        ("id,rep1,rep2|A,12,14|B,31,35|C,20,22|Медиана,20,22|Мин,12,14|Макс,31,35", "A B C"),
        ("id,rep1,rep2|A,10.2,1|B,13.1,2|C,16,6|Média,13.1,3|DP,2.9,2.6|CV (%),22.1,88.2", "A B C"),
        ("id,rep,value|A,1,10.1|A,2,10.5|A,MW,10.3|B,1,12|B,2,12.6|B,MW,12.3", "A B"),
    ],
)
def test_a_summary_under_an_unknown_word_is_known_by_its_numbers(text, labels):
    points = read(lines(text)).points
    assert (points.labels, points.k) == (tuple(labels.split()), 2)


def test_a_word_that_trails_the_summaries_is_asked_about():
    error = refusal(lines("id,rep1,rep2|A,1,2|B,3,5|C,6,7|Mean,3.33,4.67|Schiefe,0.59,-0.59"))
    assert [choice.points.n for choice in error.choices] == [3, 5]


@pytest.mark.parametrize("word", ["?", "-"])
def test_scattered_marks_for_a_missing_id_are_asked_about_also_among_decimals(word):
    error = refusal(lines(f"id,value|A,1.5|{word},9.1|B,3.5|{word},0.2"))
    assert [choice.points.n for choice in error.choices] == [2, 3]


def test_blank_ids_at_the_top_do_not_hide_the_real_id():
    error = refusal(lines("id,animal,x,y|,A,1.5,2.5|,A,1.7,2.4|7,B,3.1,4|8,B,3.3,4.2"))
    assert error.choices[0].points.labels == ("A", "B")


@pytest.mark.parametrize(
    "text",
    [
        "id,rep1,rep2,rep3|Eva,8,4,9|Ben,5,7,6|Tom,1,2,7|Ida,4,5,3|Max,3,2,2",
        "firm,rep1,rep2|Shell,1,2|Eni,3,5|Total,9,8",
        "site,value|Zoë,20.5|Zoe\u0308,21.0|B,18.2|C,18.8|D,22.1|D,22.4",
    ],
)
def test_a_row_is_not_dropped_unasked_for_its_name_alone_or_its_numbers_alone(text):
    kept = [len(choice.points.locations) for choice in refusal(lines(text)).choices]
    assert kept[0] < kept[1] == len(read(lines(text), skip_summaries=False).points.locations)


def test_an_empty_row_sets_apart_a_title_that_has_a_comma():
    reading = read(lines("Soil survey, spring 2024||core,carbon|K1,2.31|K1,2.44|K2,3.1"))
    assert (reading.id, reading.coords) == ("core", ("carbon",))


@pytest.mark.parametrize(
    "text",
    [
        "id,value|1,5|1,6|1,ND|2,7|2,8|2,ND",
        "id,value,rep|A,5,1|A,6,2|A,ND,3|B,7,1|B,8,2|B,ND,3",
    ],
)
def test_a_word_among_the_values_is_no_summary(text):
    assert "holds 'ND'" in str(refusal(lines(text)))
