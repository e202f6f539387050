import math

import anndata
import numpy as np
import pandas as pd
import pytest
from conftest import Study, assert_same
from scipy import sparse

import widemean

pytestmark = pytest.mark.filterwarnings("ignore::widemean.WidemeanWarning")


def test_each_analysis_gives_the_commands_table_to_the_last_bit(study: Study) -> None:
    values, sheet = study.values, study.sheet
    found = widemean.enrich(values, samples=sheet, sets=study.sets, compare=("well", "ill"))
    assert_same(found, study.from_files("enrich", "--compare", "well,ill"))
    assert found.attrs["design"].startswith("well (n = 6) minus ill (n = 6)")
    assert_same(widemean.screen(values, samples=sheet, sets=study.sets, permutations=99, seed=0), study.from_files("screen", "--permutations=99", "--seed=0"))
    assert_same(widemean.genes(values, samples=sheet, where={"batch": [1, 3.0]}), study.from_files("genes", "--where", "batch=1", "--where", "batch=3"))
    assert_same(widemean.test(values, samples=sheet, method=["l2n", "rotation"]), study.from_files("test", "--method", "l2n,rotation"))


def test_a_matrix_and_its_samples_come_in_any_form(study: Study) -> None:
    expected = study.from_files("test")
    groups = study.sheet.set_index("sample")["group"][::-1]
    assert_same(widemean.test(study.folder / "matrix.csv", samples=study.folder / "samples.csv"), expected)
    assert_same(widemean.test(study.values.reset_index(), samples=groups), expected)
    assert_same(widemean.test(study.values.convert_dtypes(), samples=groups.to_dict()), expected)
    assert_same(widemean.test(study.values.T, samples=list(study.sheet["group"]), samples_in="rows"), expected)
    assert_same(widemean.test(study.values, samples=study.sheet[::-1].rename(columns={"group": "arm"})[["sample", "arm"]]), expected)
    assert widemean.test(study.values.to_numpy(), samples=study.sheet[::-1][["group"]])["log10_p"][0] == pytest.approx(expected["log10_p"][0])


def test_gaps_are_missing_values(study: Study) -> None:
    values = study.values.convert_dtypes()
    values.loc["g1", "s1"] = pd.NA
    with pytest.warns(widemean.WidemeanWarning, match="missing"):
        assert widemean.test(values, samples=study.sheet)["features"][0] == 999


def test_anndata_brings_its_samples_and_layers_and_stays_as_it_is(study: Study) -> None:
    cells = anndata.AnnData(obs=study.sheet.set_index("sample"), var=pd.DataFrame(index=study.values.index))
    cells.X = study.values.to_numpy().T
    cells.layers["counts"] = sparse.csr_matrix(study.counts.to_numpy().T)
    before = cells.obs.copy()
    assert_same(widemean.test(cells), study.from_files("test"))
    assert_same(widemean.test(cells[cells.obs["batch"] > 1]), study.from_files("test", "--where", "batch=2", "--where", "batch=3"))
    with pytest.warns(widemean.WidemeanWarning):
        sums = widemean.genes(cells, layer="counts", pseudobulk=["group", "batch"])
    summed = study.counts.T.groupby([cells.obs["group"], cells.obs["batch"]]).sum().T
    assert_same(sums, widemean.genes(summed, samples=["ill"] * 3 + ["well"] * 3, transform="counts"))
    pd.testing.assert_frame_equal(cells.obs, before)
    with pytest.raises(widemean.InputError, match="X, counts"):
        widemean.test(cells, layer="tpm")


def test_categories_are_factors_with_their_first_as_the_reference(study: Study) -> None:
    sheet = study.sheet.astype({"batch": "category", "group": pd.CategoricalDtype(["well", "ill"])})
    model = np.column_stack([pd.get_dummies(sheet["batch"]), sheet["group"] == "ill"]).astype(float)
    expected = pd.Series(np.linalg.lstsq(model, study.values.to_numpy().T, rcond=None)[0][-1], study.values.index)
    found = widemean.genes(study.values, samples=sheet, design="~ group + batch", test="group")
    np.testing.assert_allclose(found["log_fold_change"], expected[found["gene"]], atol=1e-12)
    assert_same(widemean.test(study.values, samples=sheet, covariates="batch"), study.from_files("test", "--covariates", "batch", "--factors", "batch"))


def test_several_comparisons_and_contrasts(study: Study) -> None:
    several = widemean.genes(study.values, samples=study.sheet, group="batch", compare=[(2, 1), (3, 1)], unequal_spreads=True)
    assert_same(several, study.from_files("genes", "--group", "batch", "--compare", "2,1", "--compare", "3,1", "--unequal-spreads"))
    curved = widemean.test(study.values, samples=study.sheet, group="batch", contrast={1: 0.5, 2: -1, 3: 0.5})
    assert_same(curved, study.from_files("test", "--group", "batch", "--contrast", "1=0.5,2=-1,3=0.5"))


def test_sets_chips_and_ranked_lists_come_from_memory(study: Study) -> None:
    expected = study.from_files("enrich")
    pairs = pd.DataFrame([(name, gene) for name, genes in study.sets.items() for gene in genes], columns=["source", "target"])
    chip = {f"p{gene}": gene for gene in study.values.index}
    assert_same(widemean.enrich(study.values.rename(index="p{}".format), samples=study.sheet, sets=pairs, chip=chip), expected)

    collections = widemean.enrich(study.values, samples=study.sheet, sets={"mine": study.sets, "../up": {"other": set(study.sets["other"])}})
    assert set(collections["collection"] + " " + collections["set"]) == {"mine changed", "mine other", ".._up other"}

    ranked = widemean.enrich(widemean.genes(study.values, samples=study.sheet).set_index("gene")["t"], sets=study.sets)
    assert (ranked["set"][0], ranked["direction"][0], math.isnan(ranked["p_samples"][0])) == ("changed", "up", True)


def test_names_stay_text(study: Study) -> None:
    odd = ["007", "NA", "-x", "=1+1", 'a "b"', "β", "#c"]
    study.values.index = pd.Index([*odd, *study.values.index[len(odd) :]])
    found = widemean.genes(study.values, samples=["a, b"] * 6 + ["é"] * 6, compare=("é", "a, b"))
    assert set(found["gene"]) == set(study.values.index)


def test_no_p_value_is_zero() -> None:
    values = np.random.default_rng(1).normal(size=(200, 400))
    found = widemean.test(values + 3, one_sample=True)
    assert found["log10_p"][0] < -330
    assert found["p_value"][0] == math.ulp(0.0)


def test_warnings_point_at_the_caller_in_pythons_spelling(study: Study) -> None:
    with pytest.warns(widemean.WidemeanWarning, match='transform="counts"') as caught:
        widemean.test(study.counts, samples=study.sheet)
    assert caught[0].filename == __file__


def test_errors_name_the_cause_in_pythons_spelling(study: Study) -> None:
    with pytest.raises(ValueError, match="Change `min_size` or `max_size`"):
        widemean.enrich(study.values, samples=study.sheet, sets=study.sets, min_size=100)
    with pytest.raises(widemean.InputError, match="'--lag'"):
        widemean.test(study.values, samples=study.sheet, compare=("--lag", "well"))
    with pytest.raises(widemean.InputError, match="^matrix: the value of 'g0' in 's0' is infinite"):
        widemean.test(study.values * math.inf, samples=study.sheet)
    with pytest.raises(widemean.InputError, match="'note' does not hold numbers"):
        widemean.test(study.values.assign(note="x"), samples=study.sheet)
    with pytest.raises(widemean.InputError), pytest.warns(widemean.WidemeanWarning, match="Transpose"):
        widemean.test(study.values.T, samples=study.sheet)
    with pytest.raises(widemean.InputError, match="no gene sets"):
        widemean.enrich(study.values, samples=study.sheet, sets={})
    with pytest.raises(TypeError, match="Did you mean 'covariates'"):
        widemean.test(study.values, covariate="batch")  # type: ignore[call-arg]
