//! The Android apps that may use passkeys. An app is its package name and its signing certificate.

use super::{Settings, parse};
use crate::{Result, values::Origin};

pub struct AndroidApps<'a> {
    pub packages: &'a [String],
    pub fingerprints: Vec<String>,
}

impl Settings {
    pub fn android_apps(&self) -> AndroidApps<'_> {
        let fingerprints = self.passkey_origins.iter().filter_map(Origin::android_fingerprint);
        AndroidApps { packages: &self.android_apps, fingerprints: fingerprints.collect() }
    }

    pub(super) fn check_android_apps(&self) -> Result<()> {
        let apps = self.android_apps();
        if !apps.packages.is_empty() && apps.fingerprints.is_empty() {
            let problem =
                "needs the app's android:apk-key-hash: origin in LATCHKEY_PASSKEY_ORIGINS";
            return Err(parse::bad("LATCHKEY_ANDROID_APPS", problem));
        }
        Ok(())
    }
}
