"""The template as CloudFormation gets it, in what MiniStack does not look at."""

import pytest
from deployed.tools import translated
from local_server import ROOT


@pytest.fixture(scope="module")
def resources():
    return translated()


def properties(resources, kind):
    return [it["Properties"] for it in resources.values() if it["Type"] == kind]


def test_the_translated_template_is_well_within_the_quotas(resources):
    """A stack holds 500 resources, and an HTTP API 300 routes. Latchkey leaves a fifth to spare."""
    paths = resources["Api"]["Properties"]["Body"]["paths"]
    routes = sum(len(methods) for methods in paths.values())
    functions = len(list((ROOT / "events").iterdir()))
    # Each function has a role too.
    assert 2 * functions < len(resources) < 400
    assert functions < routes < 240


def test_a_warning_about_sams_own_openapi_does_not_fail_the_deploy(resources):
    assert "FailOnWarnings" not in resources["Api"]["Properties"]


def test_no_permission_keeps_a_path_parameter_that_no_request_would_match(resources):
    sources = [it["SourceArn"] for it in properties(resources, "AWS::Lambda::Permission")]
    routes = [it["Fn::Sub"][0].partition("${__Stage__}")[2] for it in sources if "Fn::Sub" in it]
    assert routes
    assert [route for route in routes if "{" in route] == []


def test_no_function_needs_more_than_a_new_accounts_512_mb(resources):
    sizes = [it["MemorySize"] for it in properties(resources, "AWS::Lambda::Function")]
    assert max(size for size in sizes if size != {"Ref": "HashingMemory"}) <= 512


def test_age_alone_ends_a_stream_records_tries(resources):
    triggers = properties(resources, "AWS::Lambda::EventSourceMapping")
    assert [it["MaximumRetryAttempts"] for it in triggers] == [-1, -1]
    assert all(it["MaximumRecordAgeInSeconds"] > 15 * 60 for it in triggers)
