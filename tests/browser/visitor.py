"""One person's browser, and the steps that several tests take."""

import re

import pyotp
from local_server import PASSWORD, link_in
from playwright.sync_api import expect

EMAIL = "ada@example.com"
MARKUP = "<img src=x onerror=alert(1)>"
COOKIE = "__Host-latchkey_refresh"

POST = """async ([url, body]) => {
    const headers = {"Content-Type": "application/json"};
    const options = {method: "POST", credentials: "include", headers, body: JSON.stringify(body)};
    const response = await fetch(url, options).catch(() => null);
    return response && {status: response.status, body: await response.json()};
}"""
NO_AUTOFILL = """if (window.PublicKeyCredential)
    PublicKeyCredential.isConditionalMediationAvailable = async () => false"""


class Visitor:
    def __init__(self, context, server):
        self.server = server
        self.page = context.new_page()
        self.faults = []
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("dialog", self._on_alert)
        self.page.on("console", self._on_console)

    def _on_alert(self, dialog):
        self.faults.append(f"a script ran: {dialog.message}")
        dialog.dismiss()

    def _on_console(self, message):
        if re.search("Content.Security.Policy|Trusted", message.text):
            self.faults.append(message.text)

    def open(self, path):
        self.page.goto(self.server.url + path)

    def open_mail(self, subject, to=EMAIL):
        self.page.goto(link_in(self.server.wait_for_mail(to, subject)["text"]))

    def field(self, label):
        return self.page.get_by_label(label, exact=True).filter(visible=True)

    def fill(self, fields):
        for label, value in fields.items():
            self.field(label).fill(value)

    def press(self, name, within="body"):
        self.page.locator(within).get_by_role("button", name=name, exact=True).click()

    def confirm(self, name):
        self.press(name, within="dialog[open]")

    def follow(self, name):
        self.page.get_by_role("link", name=name, exact=True).click()
        self.page.wait_for_load_state()

    def sees(self, text, within="body"):
        found = self.page.locator(within).get_by_text(text).filter(visible=True)
        expect(found.first).to_be_visible()

    def sees_beside(self, label, error):
        expect(self.field(label)).to_have_attribute("aria-invalid", "true")
        expect(self.field(label)).to_have_accessible_description(re.compile(error))

    def is_at(self, path):
        """Waits for the page to be at `path`, with any query."""
        self.page.wait_for_url(lambda url: url.partition("?")[0] == self.server.url + path)

    def is_signed_in(self):
        self.is_at("/account")
        self.sees("device", within="#sessions > summary")

    def expand(self, title):
        section = self.page.locator(f"details:has(> summary > .title:text-is('{title}'))")
        expect(section).to_be_visible()
        if section.get_attribute("open") is None:
            section.locator("> summary").click()

    def has_state(self, section, state):
        """Checks the summary that a section shows while it is closed."""
        expect(self.page.locator(f"{section} > summary .state")).to_have_text(state)

    def cookie(self):
        return next((c for c in self.page.context.cookies() if c["name"] == COOKIE), None)

    def post(self, route, body):
        """Calls the API from the open page. None if the browser withholds the answer."""
        return self.page.evaluate(POST, [f"{self.server.url}/api/v1/auth/{route}", body])

    def submit_sign_up(self, name="Ada Lovelace", email=EMAIL):
        self.open("/account/sign-up")
        self.fill({"Name (optional)": name, "Email": email, "Password": PASSWORD})
        self.press("Create account")

    def sign_up(self, **details):
        self.submit_sign_up(**details)
        self.is_signed_in()

    def verify_address(self):
        self.open_mail("Verify your email")
        self.press("Verify email address")
        self.is_signed_in()

    def submit_sign_in(self, password=PASSWORD, email=EMAIL):
        self.fill({"Email or username": email, "Password": password})
        self.press("Sign in")

    def sign_in(self, **credentials):
        self.open("/account/sign-in")
        self.submit_sign_in(**credentials)
        self.is_signed_in()

    def sign_out(self):
        self.press("Sign out")
        self.is_at("/account/sign-in")

    def ask_for_link(self, link):
        self.follow(link)
        self.fill({"Email": EMAIL})
        self.press("Send link")
        self.sees("Check your email")

    def open_admin_page(self):
        assert self.server.command("users", "set-role", EMAIL, "Admin").returncode == 0
        self.page.reload()
        self.follow("Admin")

    def plug_in_authenticator(self, autofills=False):
        if not autofills:
            # It would accept its own suggestion as soon as the sign-in page opens.
            self.page.context.add_init_script(NO_AUTOFILL)
        devtools = self.page.context.new_cdp_session(self.page)
        devtools.send("WebAuthn.enable")
        options = {"protocol": "ctap2", "transport": "internal"}
        options |= {"hasResidentKey": True, "hasUserVerification": True, "isUserVerified": True}
        devtools.send("WebAuthn.addVirtualAuthenticator", {"options": options})

    def submit_first_code(self):
        """In the dialog that sets up an authenticator app."""
        key = self.page.locator("#totp-secret")
        expect(key).to_be_visible()
        totp = pyotp.TOTP(key.inner_text())
        self.fill({"Six-digit code": totp.now()})
        self.confirm("Turn on")
        return totp

    def lose_next_reply(self, route):
        """The server gets the request, and the page no answer."""

        def lose(held):
            sent = held.request
            headers, body = sent.all_headers(), sent.post_data_buffer
            assert self.server.request(sent.method, route, headers=headers, data=body).ok
            held.abort()

        self.page.route(f"**/api/v1/auth/{route}", lose, times=1)

    def answer_next(self, route, status, body):
        """Fakes the next answer, for one that the server gives only after minutes."""
        pattern = f"**/api/v1/auth/{route}"
        self.page.route(pattern, lambda held: held.fulfill(status=status, json=body), times=1)

    def take_secret(self):
        """Reads and closes the dialog that shows a secret once."""
        secret = self.page.locator("#shown-once-secret")
        expect(secret).to_be_visible()
        text = secret.inner_text()
        self.confirm("Done")
        # It is emptied, or the enrolment page has already gone on to the app.
        expect(secret.filter(has_text=re.compile(r"\S"))).to_have_count(0)
        return text
