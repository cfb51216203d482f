from browser.visitor import MARKUP
from local_server import PASSWORD
from playwright.sync_api import expect

GRACE = "grace@example.com"


def test_only_an_admin_gets_the_page(ada, visit, server):
    expect(ada.page.get_by_role("link", name="Users")).to_be_hidden()
    stranger = visit(server)
    stranger.open("/account/admin")
    stranger.submit_sign_in()
    stranger.is_at("/account/admin")
    stranger.sees("This page is for administrators.")


def test_an_admin_manages_a_user_from_invitation_to_deletion(ada, visit, server):
    ada.open_admin_page()
    ada.press("Invite a user")
    ada.fill({"Email": GRACE, "Name (optional)": MARKUP})
    ada.confirm("Send invitation")
    ada.sees(MARKUP, within="#user")
    assert "<img src=x" not in server.wait_for_mail(GRACE, "invited")["html"]

    grace = visit(server)
    grace.open_mail("invited", to=GRACE)
    grace.fill({"New password": PASSWORD})
    grace.press("Set password")
    grace.sees("Your password is set")
    grace.sign_in(email=GRACE)

    ada.follow("← All users")
    ada.sees(MARKUP, within="#user-list")
    ada.fill({"Email or username starts with": "GRA"})
    ada.press("Search")
    expect(ada.page.locator("#user-list li")).to_have_count(1)
    ada.press(f"Manage: {GRACE}")
    ada.fill({"Role": "Editor"})
    ada.press("Save role")
    ada.sees("Role changed", within="#event-list")
    assert grace.post("refresh-token", {})["body"]["user"]["role"] == "Editor"

    ada.press("End all sessions")
    ada.sees("Not signed in anywhere.")
    grace.open("/account")
    grace.is_at("/account/sign-in")

    ada.press("Disable")
    ada.sees("Disabled", within="#user-badges")
    grace.submit_sign_in(email=GRACE)
    grace.sees("Account is inactive")
    ada.press("Enable")
    ada.sees("User enabled.")
    grace.sign_in(email=GRACE)

    ada.press("Remove second factors")
    ada.confirm("Remove second factors")
    ada.sees("Second factors removed", within="#event-list")
    ada.press("Delete user")
    ada.confirm("Delete user")
    ada.sees("No users match.")


def test_the_list_of_users_goes_on_past_one_page(visit, start_server):
    server = start_server({"LATCHKEY_RATE_LIMITS": "off"})
    ada = visit(server)
    ada.sign_up()
    ada.verify_address()
    ada.open_admin_page()
    token = ada.post("refresh-token", {})["body"]["token"]
    for number in range(30):
        server.request("POST", "admin/users", token, json={"email": f"u{number}@example.com"})
    ada.page.reload()
    ada.press("Show more")
    expect(ada.page.locator("#user-list li")).to_have_count(31)
