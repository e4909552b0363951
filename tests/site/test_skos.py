"""Wang's classes as SKOS, read back with rdflib."""

from urllib.parse import unquote

import pytest
from rdflib import RDF, SKOS, Graph, Literal, URIRef

BASE = "urn:shuma:wang1928:"


@pytest.fixture(scope="module")
def graph(site):
    return Graph().parse(site / "_exports/wang1928/classes.ttl")


@pytest.fixture(scope="module")
def concepts(graph):
    return {str(notation): concept for concept, notation in graph.subject_objects(SKOS.notation)}


def test_the_skos_has_every_class(table_json, graph, concepts):
    rows = table_json("wang1928/classes")["rows"]
    assert concepts.keys() == {row["class"] for row in rows}
    assert set(graph.subjects(RDF.type, SKOS.Concept)) == set(concepts.values())
    for row in rows:
        concept = concepts[row["class"]]
        assert unquote(str(concept)) == BASE + row["class"]
        assert graph.value(concept, SKOS.broader) == concepts.get(row["parent"])
        is_top = (URIRef(f"{BASE}scheme"), SKOS.hasTopConcept, concept) in graph
        assert is_top == (row["parent"] is None)
        kind = SKOS.altLabel if row["link"].endswith("--2") else SKOS.prefLabel
        for key, language in (("zh", "zh-Hant"), ("en", "en")):
            for value, relation in ((row[key], kind), (row[f"note_{key}"], SKOS.scopeNote)):
                assert not value or (concept, relation, Literal(value, language)) in graph
        notes = "\n".join(graph.objects(concept, SKOS.editorialNote))
        assert all(m["witness"] in notes and "model-made" in notes for m in row["marks"])


def test_the_skos_keeps_its_integrity_conditions(graph, concepts):
    narrower = {(b, a) for a, b in graph.subject_objects(SKOS.narrower)}
    assert narrower == set(graph.subject_objects(SKOS.broader))
    for concept in concepts.values():
        languages = [label.language for label in graph.objects(concept, SKOS.prefLabel)]
        labels = list(graph.objects(concept, SKOS.prefLabel | SKOS.altLabel | SKOS.hiddenLabel))
        assert 0 < len(languages) == len(set(languages))
        assert len(labels) == len(set(labels))


def test_a_class_with_no_caption_is_labelled_by_its_notation(graph, concepts):
    for notation in ("321", "±915.00-99"):
        concept = concepts[notation]
        assert list(graph.objects(concept, SKOS.prefLabel)) == [Literal(notation, "zxx")]
        assert "the label is the notation" in "".join(graph.objects(concept, SKOS.editorialNote))


@pytest.mark.parametrize(("index", "language"), [("zh", "zh-Hant"), ("en", "en")])
def test_the_index_terms_are_labels(table_json, graph, concepts, index, language):
    rows = [row for row in table_json(f"wang1928/index-{index}")["rows"] if row["under"]]
    assert len(rows) > 2000
    for row in rows:
        concept, term = concepts[row["under"]], Literal(row["term"], language)
        kinds = set(graph.predicates(concept, term))
        if row["class"] == row["under"]:
            assert kinds & {SKOS.prefLabel, SKOS.altLabel}
        else:
            assert kinds
            assert (concept, SKOS.example, Literal(f"{term}: {row['class']}", language)) in graph
