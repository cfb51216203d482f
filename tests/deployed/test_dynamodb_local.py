import re
from concurrent.futures import ThreadPoolExecutor

from deployed.tools import run, running_dynamodb
from local_server import ROOT

# They need timers that jump ahead, or read the store with no SDK between. A socket allows neither.
NEED_THE_EMBEDDED_STORE = [
    "faults::",
    "model::",
    "project::roles::the_workers",
    "an_owner_is_always_left",
    "keeping::first_sign_ins_of_one_identity_at_once",
    "undo_email_change::the_losers_of_a_race",
]
# Every test has passed on the embedded store. These run again, because they rest on how a store
# behaves: its conditions under races, its index, its paging and its limits.
EXERCISE_THE_STORE = [
    "stored_data::",
    "admin::races::",
    "admin::repair::",
    "admin::console::",
    "project::template::the_tables",
    "hooks::deliveries::",
    "clients::device::",
    "fair_limits::a_log",
    "of_twenty_requests",
    "_in_a_race",
    "refresh_at_once",
    "whole::journey::",
    "orgs::members::",
    "orgs::deletion::",
]
# With those, these make each kind of request that the other tests make: each operation, on each
# kind of item, under each condition, met and failed. Add a test here when it makes a new kind.
MAKE_THE_OTHER_REQUESTS = [
    "account::api_keys::the_admin_scope_opens",
    "admin::migration::cognito::a_reset_an_undo",
    "admin::migration::credentials::a_seed_of_eighty",
    "admin::migration::credentials::what_a_recovery_took",
    "admin::migration::restrictions::a_csv_export_has",
    "admin::recovery::signing_everyone_out_reaches",
    "clients::ending::a_client_revokes_its",
    "clients::ending::a_refresh_token_rotates",
    "clients::manage::writing_needs_a_fresh",
    "clients::open::nor_is_it_a",
    "clients::pages::a_get_of_where",
    "clients::quirks::a_document_that_was",
    "clients::sign_ins::a_device_is_listed",
    "clients::sign_ins::one_that_can_do",
    "clients::sign_ins::two_devices_are_listed",
    "guards::access::each_guarded_route_admits",
    "guards::spellings::a_username_is_listed",
    "hooks::before_token::another_function_sees_a",
    "hooks::manage::bad_input_names_its",
    "hooks::statuses::a_receiver_that_asks",
    "orgs::api_keys::a_key_outlives",
    "orgs::invitations::a_newcomer",
    "orgs::invitations::a_waiting",
    "orgs::manage::a_slug_has_one",
    "orgs::manage::where_only_admins",
    "orgs::scale::a_user_is_in",
    "providers::accounts::a_vouched_address_joins",
    "providers::accounts::closed_sign_up_and",
    "providers::accounts::totp_is_asked_for",
    "providers::accounts::under_strict_an_unvouched",
    "providers::id_tokens::a_native_token_works",
    "providers::linking::a_sign_up_that",
    "providers::linking::the_last_way_in",
    "providers::manage::a_provider_is_offered",
    "providers::quirks::apples_token_is_kept",
    "scim::accounts::a_strangers_sign_up",
    "scim::dialects::",
    "scim::groups::roles_follow",
    "sessions::access_tokens::an_emergency_rotation_reaches",
    "sessions::devices::dead_sessions_neither_shorten",
    "sessions::devices::sessions_are_listed_in",
    "sign_in::salt_hint::a_missing_or_damaged",
    "sign_up::keeping::a_sign_in_link",
    "sign_up::ownership::a_hook_that_refuses",
    "sso::domains::a_deleted_organisation",
    "sso::saml::metadata::certificates_overlap",
    "sso::saml::responses::a_response_works_once",
    "sso::setup_link::it_ends",
]
# Each test makes three tables, and DynamoDB Local slows down with every table that it holds.
TESTS_PER_STORE = 50
# One store and its tests keep only one core busy.
STORES_AT_ONCE = 2


def test_the_http_tests_that_exercise_the_store_pass_on_amazons_dynamodb(tmp_path):
    cargo = ("cargo", "test", "--workspace", "--test", "api", "--")
    skipped = [f"--skip={name}" for name in NEED_THE_EMBEDDED_STORE]
    chosen = EXERCISE_THE_STORE + MAKE_THE_OTHER_REQUESTS
    names = re.findall(r"(\S+): test\n", run(*cargo, "--list", *skipped, *chosen, cwd=ROOT).stdout)
    assert [part for part in chosen if not any(part in name for name in names)] == []

    def run_batch(start):
        some, directory = names[start : start + TESTS_PER_STORE], tmp_path / str(start)
        directory.mkdir()
        with running_dynamodb(directory) as url:
            done = run(*cargo, "--exact", *some, env={"LATCHKEY_DYNAMODB_ENDPOINT": url}, cwd=ROOT)
        assert f"test result: ok. {len(some)} passed" in done.stdout

    with ThreadPoolExecutor(STORES_AT_ONCE) as pool:
        list(pool.map(run_batch, range(0, len(names), TESTS_PER_STORE)))
