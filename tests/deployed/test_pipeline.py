"""The steps of .github/workflows/deploy.yml, and the smoke test."""

import sys

import pytest
from deployed.cloud import SENDER, Stack
from deployed.tools import run, serving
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
    stack.deploy(MailFrom=SENDER)
    stack.deploy("--config-env", "prod")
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
