"""What CloudFormation can and cannot do with the role in .github/deploy-role.yaml."""

import json
from fnmatch import fnmatch

import pytest
from botocore.exceptions import ClientError
from deployed.cloud import as_list, policy
from deployed.tools import TOOLS, translated

TRUST = policy(
    {
        "Effect": "Allow",
        "Principal": {"Service": "lambda.amazonaws.com"},
        "Action": "sts:AssumeRole",
    }
)
EVERYTHING = policy({"Effect": "Allow", "Action": "*", "Resource": "*"})
# Declared by a resource's handler, for a feature that the template does not use.
NOT_NEEDED = """
    ec2:* elasticfilesystem:* firehose:* kinesis:* kms:* s3:* s3files:*
    dynamodb:*Item dynamodb:Query dynamodb:Scan dynamodb:*Replica dynamodb:ImportTable
    dynamodb:*KinesisStreamingDestination dynamodb:*ResourcePolicy dynamodb:*ContributorInsights
    iam:*GroupPolicy iam:*UserPolicy iam:DeleteRolePermissionsBoundary iam:UpdateAssumeRolePolicy
    secretsmanager:*Replicat* secretsmanager:GetSecretValue secretsmanager:UpdateSecret
"""


@pytest.fixture(scope="module")
def outputs(cloud):
    # A name that the role's own patterns match.
    return cloud.deploy_role("latchkey-staging-pipeline", FirstDeployBy="2999-01-01")


def is_denied(call, **arguments):
    with pytest.raises(ClientError) as refusal:
        call(**arguments)
    return "AccessDenied" in str(refusal.value)


def test_it_has_what_the_handlers_of_the_stacks_resources_declare(cloud, outputs):
    kinds = {resource["Type"] for resource in translated().values()}
    files = TOOLS.glob("sam/lib/*/site-packages/cfnlint/data/schemas/resources/*.json")
    schemas = [json.loads(file.read_text()) for file in files]
    declared = {
        permission
        for schema in schemas
        if schema.get("typeName") in kinds
        for name, handler in schema["handlers"].items()
        if name != "list"
        for permission in handler["permissions"]
    }
    assert len(declared) > 100
    role = outputs["CloudFormationRoleArn"].rpartition("/")[2]
    inline = cloud.client("iam").get_role_policy(RoleName=role, PolicyName="manage-stack")
    statements = inline["PolicyDocument"]["Statement"]
    patterns = [action for it in statements for action in as_list(it["Action"])]
    patterns += NOT_NEEDED.split()
    assert [it for it in declared if not any(fnmatch(it, each) for each in patterns)] == []


def test_it_makes_only_roles_with_the_boundary_and_cannot_lift_that(cloud, outputs):
    iam = cloud.client_in_role(outputs["CloudFormationRoleArn"], "iam")
    boundary, role = outputs["PermissionsBoundaryArn"], {"RoleName": "latchkey-staging-Extra"}
    wide = iam.create_policy(PolicyName="latchkey-staging-Wide", PolicyDocument=EVERYTHING)
    wide = wide["Policy"]["Arn"]
    new_role = {**role, "AssumeRolePolicyDocument": TRUST}
    assert is_denied(iam.create_role, **new_role)
    assert is_denied(iam.create_role, **new_role, PermissionsBoundary=wide)
    iam.create_role(**new_role, PermissionsBoundary=boundary)
    iam.attach_role_policy(**role, PolicyArn=wide)

    assert is_denied(iam.delete_role_permissions_boundary, **role)
    assert is_denied(iam.put_role_permissions_boundary, **role, PermissionsBoundary=wide)
    assert is_denied(iam.create_policy_version, PolicyArn=boundary, PolicyDocument=EVERYTHING)
    assert is_denied(iam.create_user, UserName="latchkey-staging-user")
    itself = {"RoleName": outputs["CloudFormationRoleArn"].rpartition("/")[2]}
    assert is_denied(iam.attach_role_policy, **itself, PolicyArn=wide)
    assert is_denied(iam.put_role_policy, **itself, PolicyName="more", PolicyDocument=EVERYTHING)
    assert is_denied(iam.update_assume_role_policy, **itself, PolicyDocument=TRUST)


def test_an_older_stacks_roles_can_be_changed_only_while_the_boundary_is_not_required(cloud):
    role = {"RoleName": "latchkey-staging-Older"}
    cloud.client("iam").create_role(**role, AssumeRolePolicyDocument=TRUST)
    grant = {**role, "PolicyName": "more", "PolicyDocument": EVERYTHING}

    def iam(required):
        outputs = cloud.deploy_role("deploy-upgrade", RequireBoundary=required)
        return cloud.client_in_role(outputs["CloudFormationRoleArn"], "iam")

    iam("false").put_role_policy(**grant)
    assert is_denied(iam("true").put_role_policy, **grant)


@pytest.mark.parametrize(
    ("until", "may"), [("2999-01-01", True), ("2020-01-01", False), ("", False)]
)
def test_it_deletes_accounts_only_while_a_first_deploy_may_roll_back(cloud, until, may):
    outputs = cloud.deploy_role(
        f"deploy-until{until}", **({"FirstDeployBy": until} if until else {})
    )
    table = {"TableName": f"latchkey-staging-AccountsTable-{until}"}
    dynamodb = cloud.client_in_role(outputs["CloudFormationRoleArn"], "dynamodb")
    dynamodb.create_table(
        **table,
        BillingMode="PAY_PER_REQUEST",
        AttributeDefinitions=[{"AttributeName": "pk", "AttributeType": "S"}],
        KeySchema=[{"AttributeName": "pk", "KeyType": "HASH"}],
    )
    assert dynamodb.delete_table(**table) if may else is_denied(dynamodb.delete_table, **table)
