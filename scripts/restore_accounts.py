#!/usr/bin/env python3
"""Makes a stack's accounts table equal to a table restored from backup, and signs everyone out.

DynamoDB restores only into a new table, which the stack does not know. docs/operations.md has
the steps. Without --write this only counts. It is safe to run again after an interruption.
"""

import argparse
import os
import sys
import time
from collections.abc import Iterator
from typing import Any

import boto3
from botocore.exceptions import BotoCoreError, ClientError

Item = dict[str, Any]

# Bringing these back would revive ended sessions, grants and used links, and send old mail again.
SHORT_LIVED = ("SESSION#", "GRANT#", "GRANTED#", "LINK#", "MFA#", "CEREMONY", "MAIL#")
# These stay as they are, so that no delivery is lost or sent again, and no token revived. The
# account worker brings the count of users up to date.
UNTOUCHED = ("HOOK#", "REVOKED#", "ROLL#")
CLIENTS = "OAUTH#"


def scan(table: Any, without: tuple[str, ...]) -> Iterator[Item]:
    pages = table.meta.client.get_paginator("scan")
    for page in pages.paginate(TableName=table.name, ConsistentRead=True):
        yield from (it for it in page["Items"] if not it["pk"].startswith(without))


def wait_until_restored(table: Any) -> None:
    """It can take an hour, and the AWS CLI's waiter gives up after eight minutes."""
    while table.table_status == "CREATING":
        print(f"{table.name} is still being restored", file=sys.stderr)
        time.sleep(30)
        table.reload()


def worth_restoring(backup: Any, without: tuple[str, ...]) -> set[tuple[str, str]]:
    """Not what a deleted account left: the backup may hold half a deletion or erasure."""
    owners = {
        (it["pk"], it["sk"]): f"USER#{it['user_id']}" if it["sk"] == "CLAIM" else it["pk"]
        for it in scan(backup, without)
        if not it["sk"].startswith(SHORT_LIVED)
    }
    return {
        key
        for key, owner in owners.items()
        if not owner.startswith("USER#") or (owner, "USER") in owners
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--backup", required=True, help="the restored table")
    parser.add_argument("--live", required=True, help="the stack's AccountsTable output")
    parser.add_argument("--write", action="store_true", help="change the live table")
    parser.add_argument("--profile")
    parser.add_argument("--region", default=os.environ.get("AWS_REGION"))
    arguments = parser.parse_args()
    session = boto3.Session(profile_name=arguments.profile, region_name=arguments.region)
    dynamodb = session.resource("dynamodb")
    backup, live = dynamodb.Table(arguments.backup), dynamodb.Table(arguments.live)
    # A restored table has the index too, but no stream.
    indexes = [index["IndexName"] for index in live.global_secondary_indexes or []]
    if "lists" not in indexes or not live.stream_specification or live.name == backup.name:
        sys.exit(f"{live.name} is not a stack's own accounts table. Nothing was changed.")

    wait_until_restored(backup)
    # So do OAuth clients, or a leaked secret would work again. Only a new stack has none.
    has_clients = any(it["pk"].startswith(CLIENTS) for it in scan(live, UNTOUCHED))
    without = (*UNTOUCHED, CLIENTS) if has_clients else UNTOUCHED
    kept = worth_restoring(backup, without)
    users = sum(sk == "USER" for _, sk in kept)
    if not users:
        sys.exit(f"{backup.name} holds no accounts. Nothing was changed.")
    extra = [(it["pk"], it["sk"]) for it in scan(live, without) if (it["pk"], it["sk"]) not in kept]
    print(f"Accounts to restore: {users}")
    print(f"Accounts to erase, as the backup lacks them: {sum(sk == 'USER' for _, sk in extra)}")
    if not arguments.write:
        print("Nothing was changed. Give --write to go ahead.")
        return

    with live.batch_writer() as batch:
        for pk, sk in extra:
            batch.delete_item(Key={"pk": pk, "sk": sk})
        for item in scan(backup, without):
            if (item["pk"], item["sk"]) in kept:
                batch.put_item(Item=item)
    print("Restored. Now run `latchkey repair --stack NAME`.")


if __name__ == "__main__":
    try:
        main()
    except (BotoCoreError, ClientError) as error:
        sys.exit(str(error))
