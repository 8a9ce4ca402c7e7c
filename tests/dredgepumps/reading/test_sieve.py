"""One made-up sand of 200 g, which every test writes down in another way."""

import pytest
from pytest import approx

from dredgepumps.reading import preview_sieve, read_sieve

pytestmark = pytest.mark.filterwarnings("error")

SIZES = [0.063, 0.125, 0.25, 0.5, 1]
PASSING = [0.02, 0.1, 0.5, 0.9, 1]
GRAMS = "Sieve (mm),Mass retained (g)\n1,0\n0.5,20\n0.25,80\n0.125,80\n0.063,16\n"


def same(text, **options):
    preview = preview_sieve(text, **options)
    assert not preview.questions
    sizes, passing = preview.points["passing"]
    assert (sizes, passing) == (approx(SIZES), approx(PASSING))
    assert read_sieve(text, **options).d50_mm == approx(0.25)


@pytest.mark.parametrize(
    "text",
    [
        "Sieve size (mm),% passing\n0.063,2\n0.125,10\n0.25,50\n0.5,90\n1,100\n",
        "Zeefmaat [µm];Doorval [%]\n1000;100,0\n500;90,0\n250;50,0\n125;10,0\n63;2,0\nbodem;0\n",
        "size_um,finer\n63,0.02\n125,0.1\n250,0.5\n500,0.9\n1000,1\n",
        "Sieve,Passing\n1 mm,100\n500 µm,90\n250 µm,50\n125 µm,10\n63 µm,2\n",
        "Fractie (µm);% kleiner dan\n< 63;2\n< 125;10\n< 250;50\n< 500;90\n< 1000;100\n",
        "d (mm),Retained (%)\n1,-\n0.5,10\n0.25,40\n0.125,40\n0.063,8\n",
        "d (mm),Retained (%)\n1,0\n0.5,10\n0.25,50\n0.125,90\n0.063,98\n",
        "Zeef (mm);Cum. zeefrest (%)\n0,063;98\n0,125;90\n0,25;50\n0,5;10\n1;0\n",
        "Zeef (mm);Cumulatief (%)\n0,063;98\n0,125;90\n0,25;50\n0,5;10\n1;0\n",
        "d (mm),Cumulative retained (g)\n1,0\n0.5,20\n0.25,100\n0.125,180\n0.063,196\nPan,200\n",
        "Size (µm),Weight (%)\n<63,2\n63-125,8\n125-250,40\n250-500,40\n500-1000,10\n>1000,0\n",
        "Sieve (mm),1,0.5,0.25,0.125,0.063\nPassing (%),100,90,50,10,2\n",
        "Sieve (mm),1,0.5,0.25,0.125,0.063,pan\nRetained (g),0,20,80,80,16,4\n",
        "Sieve (mm),Passing (%)\n1E+00,100\n5E-01,90\n2.5E-01,50\n1.25e-1,10\n6.3E-02,2\n",
        "Zeef;Doorval (%)\n1 mm;100\n5,0E-01 mm;90\n2,5E-01 mm;50\n0,125 mm;10\n< 6,3E-02 mm;2\n",
        "Size (mm),Weight (%)\n<6.3E-02,2\n6.3E-02-1.25E-01,8\n1.25E-01 - 2.5E-01,40\n"
        "2.5E-01 to 5E-01,40\n5E-01-1E+00,10\n>1,0\n",
        GRAMS + "Pan,4\nTotal,200\n",
        GRAMS + "< 0.063,4\n",
        GRAMS + "0,4\n",
        GRAMS + "Pan,4\nD50,0.25\nCu,2.3\nSand (%),98\n",
        "Sieve,% passing\nNo. 18,100\nNo.35,90\n#60,50\n# 120,10\nNo 230,2\n",
        "Sieve,#18,#35,#60,#120,#230\n% passing,100,90,50,10,2\n",
        "Sieve,% passing\nNo. 18 (1 mm),100\n0.5 mm (No. 35),90\n#60,50\n#120,10\n63 µm,2\n",
        "Sieve,Size (mm),Mass (g)\n#18,1,0\n#35,.5,20\n#60,.25,80\n#120,.125,80\n"
        "#230,.063,16\nPan,,4",
        "Dry mass (g):,200\n" + GRAMS,
        GRAMS + "Total,200\n",
        "Sieve,Passing\n1 mm,100\n500 µ,90\n250 µ,50\n125 µ,10\n63 µ,2\n",
        "Sieve (mm),Retained (g),% retained,Cumulative % retained,% finer\n1,0,0,0,100\n"
        "0.5,20,10,10,90\n0.25,80,40,50,50\n0.125,80,40,90,10\n0.063,16,8,98,2\npan,4,2,100,0\n",
    ],
)
def test_what_a_laboratory_hands_over(text):
    same(text)


@pytest.mark.parametrize(
    ("text", "asked", "answer"),
    [
        (GRAMS, "no pan row", {"total_g": 200}),
        (
            "Mesh,% passing\n18,100\n35,90\n60,50\n120,10\n230,2\n",
            '"ASTM number"',
            {"units": {"size": "ASTM number"}},
        ),
        (
            "Fractie;% ds\n< 63 µm;2\n< 125 µm;10\n< 250 µm;50\n< 500 µm;90\n< 1 mm;100\n",
            "no heading for the size",
            {"columns": {"size": 1, "passing": 2}},
        ),
        (
            "Fractie < 63 µm;% ds;2\nFractie < 125 µm;% ds;10\nFractie < 250 µm;% ds;50\n"
            "Fractie < 500 µm;% ds;90\nFractie < 1 mm;% ds;100\n",
            "no heading for the size",
            {"columns": {"size": 1, "passing": 3}},
        ),
        (
            "Sample,Depth (m),1 mm,500 µm,250 µm,125 µm,63 µm\nB1,2.5,100,98,70,30,9\n"
            "B2,4.5,100,90,50,10,2\n",
            '"passing": "B2 4.5:"',
            {"columns": {"passing": "B2 4.5:"}, "ignore": [2]},
        ),
        (
            "Sample,d (mm),Passing (%)\nA,1,100\nA,0.25,70\nA,0.063,9\n"
            "B,1,100\n,0.5,90\n,0.25,50\n,0.125,10\n,0.063,2\n",
            'curve="B"',
            {"curve": "B"},
        ),
        (
            "Sample,% < 1 mm,% < 500 µm,% < 250 µm,% < 125 µm,% < 63 µm\nB1,100,90,50,10,2\n",
            "is what passes",
            {"columns": {"passing": "B1:"}},
        ),
        (GRAMS.replace("mm", "µm") + "pan,4", "no size above 10 µm", {"units": {"size": "mm"}}),
        (GRAMS + "Total,196\n", "no pan row", {"total_g": 200}),
        (GRAMS.replace(" (mm)", "") + "pan,4", "has no unit", {"units": {"size": "mm"}}),
        (GRAMS.replace(" (g)", "") + "pan,4", "has no unit", {"units": {"retained": "g"}}),
        (
            "d (mm),Passing (%)\n0.063,0.02\n0.125,0.1\n0.25,0.5\n0.5,0.9\n1,1\n",
            "unit unsure",
            {"units": {"passing": "fraction"}},
        ),
        (
            "d (mm),Passing (%),\n,A,B\n0.063,2,2\n0.125,10,11\n0.25,50,51\n0.5,90,90\n1,100,100\n",
            "several samples",
            {"columns": {"passing": 2}},
        ),
        (
            "B1\nd (mm),Passing (%)\n0.063,9\n0.25,70\n1,100\nB2\n"
            "0.063,2\n0.125,10\n0.25,50\n0.5,90\n1,100\n",
            'curve="B2"',
            {"curve": "B2"},
        ),
        (
            "0.063,2\n0.125,10\n0.25,50\n0.5,90\n1,100\n",
            "no heading for the size",
            {"columns": {"size": 1, "passing": 2}, "units": {"size": "mm"}},
        ),
    ],
)
def test_it_asks_where_it_would_have_to_guess(text, asked, answer):
    with pytest.raises(ValueError, match=asked) as error:
        read_sieve(text)
    assert '"?"' in str(error.value).splitlines()[-1]
    same(text, **answer)


def test_retained_that_may_or_may_not_be_cumulative():
    text = "Sieve (mm),Retained (%)\n1,0\n0.5,10\n0.25,50\n"
    with pytest.raises(ValueError, match=r'(?s)"retained".*"cumulative_retained"'):
        read_sieve(text)
    for role, finest in ("retained", 0.4), ("cumulative_retained", 0.5):
        assert preview_sieve(text, columns={role: 2}).points["passing"][1][0] == approx(finest)


def test_a_washed_sample_whose_retained_shares_fall_short_of_the_whole():
    rows = "1,0,100\n0.5,10,90\n0.25,40,50\n0.063,45,5\npan,1,\n"  # 4 % was washed out
    text = f"Sieve (mm),Retained (%),Passing (%)\n{rows}"
    assert read_sieve(text).d50_mm == approx(0.25)
    with pytest.raises(ValueError, match="comes to 91 %"):
        read_sieve(text.replace(",40,", ",35,"))


def test_one_sample_in_fractions_among_others_in_per_cent():
    text = "Sample,d (mm),Passing (%)\nA,1,100\nA,0.5,60\nA,0.25,10\nB,1,1\nB,0.5,0.8\nB,0.25,0.3"
    with pytest.raises(ValueError, match="comes to 1 % of the sample"):
        read_sieve(text, curve="B")


def test_fines_that_were_washed_out():
    text = f"Dry mass: 250 g\n{GRAMS}pan,4\n"
    with pytest.raises(ValueError, match=r"come to 200 g.*as 250 g"):
        read_sieve(text)
    assert preview_sieve(text, total_g=250).points["passing"][1][0] == approx(54 / 250)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Passing (%)\n1,100\n0.5,40\n0.25,50", "50 in row 4 is more than at the next coarser"),
        ("Retained (g)\n2,0\n1,5\n250,80\n125,70\n63,9\npan,4", "leap from 1 to 250"),
        ("Passing (%)\nNo. 7,100\nNo. 52,40\nNo. 200,5", "'No. 52' is no ASTM sieve"),
        ("Sieve and soil (g)\n1,400\n0.5,420\n0.25,470\npan,360", "the soil alone"),
        ("Passing (%)\n1,120\n0.5,90\n0.25,50", "120 %"),
        ("Retained (%)\n1,30\n0.5,40\n0.25,10\npan,5", "85 %"),
        ("Passing (%)\n1,100\n0.5,90\n0.5,80\n0.25,50", "a size stands twice"),
        ("Passing (%)\n1,100\n,90\n0.25,50\n0.1,5", "Row 3, column A has no size"),
        ("Passing (%),Cum. retained (%)\n1,100,0\n0.5,90,20\n0.25,50,50", "disagree"),
    ],
)
def test_numbers_that_cannot_be_a_sieve_curve(rows, message):
    with pytest.raises(ValueError, match=message):
        read_sieve(f"Sieve (mm),{rows}")


def test_american_sieves_have_the_openings_of_the_standard():
    from fluids.particle_size_distribution import ASTM_E11_sieve_list

    sieves = {s.old_designation: float(s.designation) for s in ASTM_E11_sieve_list}
    del sieves["No. 3 1/2"]
    text = "Sieve;Passing (%)\n" + "".join(f"{name};50\n" for name in sieves)
    sizes = preview_sieve(text, decimal=".").points["passing"][0][::-1]
    for (name, opening), size in zip(sieves.items(), sizes, strict=True):
        assert size == approx(opening, rel=0.03 if "in" in name else 1e-9)  # inches are nominal
    with pytest.raises(ValueError, match="no ASTM sieve"):
        read_sieve(text.replace("Sieve", "Tyler sieve"))
    with pytest.raises(ValueError, match=r"'No\. 4-10' is no ASTM sieve"):
        read_sieve("Mesh;Retained (%)\n4-10;30\n10-40;50\n40-200;20", units={"size": "ASTM number"})


def test_unused_numbers_are_named():
    text = "Sieve no.,Opening (mm),Passing (%)\n18,1,100\n60,0.25,50\n230,0.063,2\n"
    with pytest.warns(UserWarning, match="not used: 'Sieve no.'"):
        assert read_sieve(text).d50_mm == approx(0.25)


def test_a_hydrometers_block_beside_the_sieves_is_not_dropped_in_silence():
    text = (
        "Sieve (mm);Passing (%);Particle size (mm);Finer (%)\n"
        "1;100;0.038;1.5\n0.5;90;0.016;1\n0.25;50;0.008;0.5\n0.125;10;;\n0.063;2;;\n"
    )
    chosen = {"size": "Sieve (mm)", "passing": "Passing (%)"}
    with pytest.warns(UserWarning, match=r"column 3, 'Particle size \(mm\)', are not used"):
        same(text, columns=chosen)
    same(text, columns=chosen, ignore=["Particle size (mm)"])


def test_samples_that_repeat_the_same_sieves_give_no_warning():
    text = (
        "Sieve (mm);Passing A (%);Sieve (mm);Passing B (%)\n"
        "1;100;1;100\n0.5;90;0.5;70\n0.25;50;0.25;30\n0.125;10;0.125;5\n0.063;2;0.063;1\n"
    )
    same(text, columns={"size": 1, "passing": 2})
