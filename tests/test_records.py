import pytest
from pytest import approx

from opsconf import OpsconfError, load_ground_motion

G = 9.80665


def at2(unit="IN UNITS OF G", body=" .1E-01-.2E-01\n .3\n", count="NPTS=  3, DT= .01000 SEC"):
    return f"TITLE\nARRAY G, 180\nACCELERATION TIME SERIES {unit}\n{count}\n{body}"


@pytest.mark.parametrize(
    "text",
    [
        at2(),
        at2(""),
        at2("IN UNITS OF G. FILTER POINTS: HP=0.2 Hz, PGV= 30 CM/S"),
        at2(count="3 0.01 NPTS, DT"),
        at2(count="NPTS= 3, DT= 1.0D-02"),
        at2(count="NPTS= 3, DT= 10 MSEC"),
        at2(body=" 1.0D-02 -.2000000-001 .3+00\n"),
        at2(body=" .01 -.02 .3 0.0\n 0.0\n*** End Data 1 ***\n"),
        "time (s),acc (g)\n0,0.01\n0.01,-0.02\n0.02,0.3\n",
        "Station 4\nt [ms]   accel [%g]\n10  1\n20  -2\n30  30\nEnd of data\n",
        "Time;Acceleration\ns;cm/s²\n0;9,80665\n0,01;-19,6133\n0,02;294,1995\n",
    ],
)
def test_one_record_in_many_forms(saved, text):
    step, values = load_ground_motion(saved(text, "a.txt"))
    assert [step, *values] == approx([0.01, 0.01, -0.02, 0.3])


@pytest.mark.parametrize(
    ("unit", "metres"),
    [
        ("IN UNITS OF CM/S/S", 0.01), ("IN UNITS OF CM/SEC/SEC.", 0.01), ("IN UNITS OF GAL", 0.01),
        ("(cm/s²)", 0.01), ("IN M/S^2", 1), ("UNITS: m/sec**2", 1), ("IN UNITS OF IN/S2", 0.0254),
        ("IN IN/SEC/SEC", 0.0254), ("IN UNITS OF FT/S/S", 0.3048), ("UNITS IN/S/S", 0.0254),
    ],
)  # fmt: skip
def test_the_unit_of_the_header_is_converted(saved, unit, metres):
    record = load_ground_motion(saved(at2(unit, f"0 {0.3 * G / metres} 0"), "a.AT2"))
    assert record.acceleration[1] == approx(0.3)


def test_an_exponent_of_three_digits_has_no_letter(saved):
    values = load_ground_motion(saved(at2(body=" .1234567-100 .2-.3"), "a.AT2")).acceleration
    assert values.tolist() == [0.1234567e-100, 0.2, -0.3]


@pytest.mark.parametrize(
    ("text", "given"),
    [
        ("0.0 0.980665\n0.02 -2.941995\n", {"unit": "m/s2"}),
        ("98.0665\n-294.1995\n", {"unit": "gal", "time_step": "20 ms"}),
        ("acceleration_g\n0.1\n-0.3\n", {"unit": "g", "time_step": 0.02}),
    ],
)
def test_arguments_supply_what_the_file_leaves_out(saved, text, given):
    step, values = load_ground_motion(saved(text, "a.txt"), **given)
    assert [step, *values] == approx([0.02, 0.1, -0.3])


@pytest.mark.parametrize(
    ("text", "given", "message"),
    [
        (at2(body=".1 .2"), {}, "NPTS = 3, but 2"),
        (at2(body=".1 .2\nlost\n.3"), {}, "line 6.*'lost'"),
        (at2(body=".1 .2 .3\nNEXT\n.4 .5 .6"), {}, "go on past NPTS"),
        (at2(body="100. -200. 50."), {}, "peak of 200 g"),
        (at2("IN UNITS OF CM/S"), {}, "'cm/s': not a unit of acceleration"),
        (at2(), {"unit": "gal"}, "another unit"),
        (at2(), {"time_step": 0.02}, "has its own, of 0.01"),
        ("0 0.1\n0.01 0.2\n", {}, "has no unit"),
        ("0.1\n0.2\n", {"unit": "g"}, "give time_step"),
        ("0.1\n0.2\n", {"unit": "g", "time_step": 20}, "time step of 20 s"),
        ("0 0.1\n0.01 0.2\n0.02 0.2\n0.05 0.1\n", {"unit": "g"}, "line 4.*even steps"),
        ("0.1 0.2 0.3\n0.1 0.2 0.3\n", {"unit": "g", "time_step": 0.01}, "head the columns"),
    ],
)
def test_nothing_is_guessed(saved, text, given, message):
    with pytest.raises(OpsconfError, match=message):
        load_ground_motion(saved(text, "a.txt"), **given)


def test_el_centro_with_a_closing_line(saved, data_folder):
    text = (data_folder("ground-motion") / "IELC180.AT2").read_text()
    step, values = load_ground_motion(saved(text + "\n*** End Data ***\n", "a.AT2"))
    assert (step, len(values), abs(values).max()) == approx((0.01, 4000, 0.313), rel=1e-3)
