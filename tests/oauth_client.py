"""An OAuth client and its user's browser, in plain HTTP. Nothing is sent to the redirect URI."""

import html
import re
from urllib.parse import parse_qsl, urlencode, urlsplit

import requests

CALLBACK = "http://127.0.0.1/callback"
API = "https://api.example.com"
GRANTS = "authorization_code,refresh_token,client_credentials,device_code"
# For `latchkey clients`.
ADD = ["add", "Notes", "--type", "confidential", "--redirect-uri", CALLBACK]
ADD += ["--grant-types", GRANTS, "--audiences", API]


class OAuthClient:
    def __init__(self, url, added, refresh_token):
        self.url, self.id, self.secret = url, added["clientId"], added["clientSecret"]
        self.cookie = {"Cookie": f"__Host-latchkey_refresh={refresh_token}"}

    def send(self, endpoint, status=200, **form):
        """As the client."""
        url = f"{self.url}/oauth/{endpoint}"
        answer = requests.post(url, form, auth=(self.id, self.secret), timeout=60)
        assert answer.status_code == status, answer.text
        return answer.json() if answer.content else None

    def browse(self, path, form=None):
        """As the browser."""
        options = {"data": form, "headers": self.cookie, "allow_redirects": False, "timeout": 60}
        answer = requests.request("POST" if form else "GET", self.url + path, **options)
        assert answer.status_code <= 303, answer.text
        return answer

    def submit(self, page, **fields):
        hidden = re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', page.text)
        form = {name: html.unescape(value) for name, value in hidden}
        return self.browse(re.search(r'action="([^"]+)"', page.text)[1], {**form, **fields})

    def request(self, **more):
        usual = {"client_id": self.id, "response_type": "code", "redirect_uri": CALLBACK}
        return {**usual, "scope": "openid email", "resource": API, **more}

    def code(self, **more):
        answer = self.browse(f"/oauth/authorize?{urlencode(self.request(**more))}")
        if answer.status_code == 200:
            answer = self.submit(answer, answer="yes")
        return query_of(answer)["code"]

    def exchange(self, code, status=200):
        form = {"grant_type": "authorization_code", "code": code, "redirect_uri": CALLBACK}
        return self.send("token", status, **form)

    def refresh(self, tokens, status=200):
        form = {"grant_type": "refresh_token", "refresh_token": tokens["refresh_token"]}
        return self.send("token", status, **form)

    def on_a_device(self, scope="openid"):
        """Returns the device's codes, and its tokens."""
        codes = self.send("device-authorization", scope=scope)
        page = self.submit(self.browse("/oauth/device"), user_code=codes["user_code"])
        self.submit(page, answer="yes")
        grant = "urn:ietf:params:oauth:grant-type:device_code"
        return codes, self.send("token", grant_type=grant, device_code=codes["device_code"])


def query_of(redirect):
    return dict(parse_qsl(urlsplit(redirect.headers["Location"]).query))
