"""The steps of the GitHub workflows, and the smoke test."""

import os
import sys

import pytest
import yaml
from deployed.cloud import BUCKET, SENDER, Stack
from deployed.tools import run, serving, with_sam
from journey import Api, new_address, token_in
from local_server import PASSWORD, ROOT, wait_for

DOMAIN = "auth.example.com"


def smoke_test(url, **options):
    return run(sys.executable, ROOT / "scripts/smoke_test.py", url, **options)


def strict_account(api, wait_for_mail):
    account = {"email": new_address(), "password": PASSWORD}
    api.call("POST", "register", 202, account)
    token = token_in(wait_for_mail(account["email"], "Verify"))
    api.call("POST", "verify-email", 200, {"token": token, **account})
    return {"SMOKE_EMAIL": account["email"], "SMOKE_PASSWORD": PASSWORD}


@pytest.mark.parametrize("policy", ["standard", "strict"])
def test_the_smoke_test_leaves_no_account_on_the_local_server(start_server, policy):
    server = start_server({"LATCHKEY_POLICY": policy})
    output = smoke_test(server.url + "/").stdout
    assert ("204 DELETE me" if policy == "standard" else "policy is strict") in output
    assert server.command("users", "list", "--json").stdout.strip() == "[]"


def test_the_smoke_test_fails_when_a_login_does(start_server):
    server = start_server({"LATCHKEY_POLICY": "strict"})
    env = {**strict_account(Api(server.url), server.wait_for_mail), "SMOKE_PASSWORD": "wrong"}
    assert "login answered 401" in smoke_test(server.url, env=env, succeeds=False).stderr


def test_the_smoke_test_fails_on_a_broken_server():
    with serving(lambda *_: (503, [], b"")) as url:
        assert "answered 503" in smoke_test(url, succeeds=False).stderr


def test_a_stack_with_every_option_passes_the_smoke_test(cloud):
    secret = cloud.client("secretsmanager").create_secret(Name="jwt", SecretString="s" * 64)
    zone = cloud.client("route53").create_hosted_zone(Name="example.com", CallerReference="test")
    certificate = cloud.client("acm").request_certificate(DomainName=DOMAIN)
    stack = Stack(cloud, "options")
    stack.deploy(
        MailFrom=SENDER,
        AlarmEmail="operator@example.com",
        DomainName=DOMAIN,
        CertificateArn=certificate["CertificateArn"],
        HostedZoneId=zone["HostedZone"]["Id"].rpartition("/")[2],
        JwtSecretArn=secret["ARN"],
        JwtAlgorithm="HS512",
    )
    discovery = stack.call("GET", "/.well-known/openid-configuration", 200)
    assert discovery["issuer"] == stack.outputs["TokenIssuer"] == f"https://{DOMAIN}"
    assert discovery["id_token_signing_alg_values_supported"] == ["HS512"]
    assert {"DomainMapping", "DnsRecord", "OperatorSubscription"} <= stack.ids.keys()

    assert "204 DELETE me" in smoke_test(stack.url).stdout
    wait_for(lambda: stack.items() == [], "the accounts table to be empty")


def test_prod_deploys_from_samconfig_and_passes_the_smoke_test(cloud):
    stack = Stack(cloud, "latchkey-prod")
    options = ["--template-file", cloud.packaged, "--s3-bucket", BUCKET]
    options += ["--parameter-overrides", f"MailFrom={SENDER}"]
    with_sam(ROOT / "scripts/deploy_stage.py", "prod", *options, env=cloud.env)
    stack.read_back()
    table = cloud.client("dynamodb").describe_table(TableName=stack.outputs["AccountsTable"])
    assert table["Table"]["DeletionProtectionEnabled"] in (
        True,
        "true",
    )  # MiniStack keeps the text.

    assert "policy is strict" in smoke_test(stack.url).stdout
    assert stack.items() == []
    env = strict_account(stack, cloud.wait_for_mail)
    assert "200 POST refresh-token" in smoke_test(stack.url, env=env).stdout
    assert not [item for item in stack.items() if item["sk"]["S"].startswith("SESSION#")]


def workflows():
    files = (ROOT / ".github/workflows").iterdir()
    return {file.stem: yaml.safe_load(file.read_text()) for file in files}


def test_only_a_workflow_that_a_person_starts_deploys_prod():
    triggers = {}
    for name, workflow in workflows().items():
        for job in workflow["jobs"].values():
            if name != "deploy" and "id-token" in job["permissions"]:
                # YAML reads the key `on` as true.
                triggers.setdefault(job["with"]["stage"], set()).update(workflow[True])
    assert triggers == {"staging": {"push", "pull_request"}, "prod": {"workflow_dispatch"}}
    assert list(workflows()["deploy"][True]) == ["workflow_call"]


@pytest.mark.parametrize(
    ("commit", "run_id", "staging", "refusal"),
    [
        ("a" * 40, "7", "success", None),
        ("main", "7", "success", "full hash"),
        ("a" * 40, "", "success", "has not passed"),
        ("a" * 40, "7", "skipped", "not been deployed to staging"),
    ],
)
def test_only_a_build_that_staging_has_run_is_promoted(tmp_path, commit, run_id, staging, refusal):
    gh, output = tmp_path / "gh", tmp_path / "output"
    gh.write_text(f'#!/bin/sh\nif [ "$2" = list ]; then echo {run_id}; else echo {staging}; fi\n')
    gh.chmod(0o755)
    output.touch()
    [step] = workflows()["promote"]["jobs"]["find"]["steps"]
    env = {"PATH": f"{tmp_path}:{os.environ['PATH']}", "COMMIT": commit, "GITHUB_OUTPUT": output}
    done = run("bash", "-ec", step["run"], env=env, succeeds=not refusal)
    assert output.read_text() == ("" if refusal else "run=7\n")
    assert (refusal or "") in done.stdout
