"""Makes users with Django, one for each of its hashers, and prints `dumpdata auth`.

The argument is their password.
"""

import sys

import django
from django.conf import settings
from django.core.management import call_command

HASHERS = ["PBKDF2", "PBKDF2SHA1", "Argon2", "BCrypt", "BCryptSHA256", "Scrypt"]

settings.configure(
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes"],
    PASSWORD_HASHERS=[f"django.contrib.auth.hashers.{name}PasswordHasher" for name in HASHERS],
)
django.setup()
call_command("migrate", verbosity=0)

from django.contrib.auth.hashers import get_hashers, make_password  # noqa: E402
from django.contrib.auth.models import User  # noqa: E402

for hasher in get_hashers():
    User.objects.create(
        username=hasher.algorithm,
        email=f"{hasher.algorithm}@example.com",
        password=make_password(sys.argv[1], hasher=hasher),
    )
User.objects.create_superuser("root", "root@example.com", first_name="Ada", last_name="King")
User.objects.create_user("retired", password=sys.argv[1], is_active=False)
call_command("dumpdata", "auth", indent=2)
