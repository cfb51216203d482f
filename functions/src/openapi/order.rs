//! The API reference lists operations in the order in which a new app comes to need them.

/// An operation that is not named here comes after these.
const IDS: &str = "
    signUp verifyEmail resendVerification signIn signInWithSecondFactor refresh check getMe updateMe
    deleteMe signOut requestPasswordReset resetPassword requestLoginLink signInWithLink
    signInWithCode checkLink beginPasskeySignIn signInWithPasskey listOfferedProviders
    signInWithProvider providerCallback providerFormCallback signInWithIdToken
    findConnection signInWithConnection connectionCallback postSamlResponse getSamlMetadata
    getProfile
    changePassword changeEmail cancelEmailChange undoEmailChange getCredentials beginTotp deleteTotp
    confirmTotp replaceRecoveryCodes beginPasskey addPasskey listPasskeys deletePasskey linkIdentity
    listIdentities unlinkIdentity listSessions endSession createApiKey listApiKeys revokeApiKey
    listGrants withdrawGrant listEvents createOrg listOrgs getOrg updateOrg deleteOrg inviteMember
    listOrgInvitations revokeInvitation listInvitations checkInvitation acceptInvitation
    declineInvitation listMembers listOfferedRoles updateMember removeMember createOrgApiKey
    listOrgApiKeys revokeOrgApiKey addDomain listDomains getDomain updateDomain deleteDomain
    verifyDomain createConnection listConnections getConnection updateConnection deleteConnection
    tryConnection createScimToken listScimTokens deleteScimToken checkSetupLink
    listUsers createUser getUser updateUser deleteUser inviteUser
    recoverUser getUserCredentials removeUserFactors listUserSessions endUserSessions
    listUserApiKeys revokeUserApiKeys listUserEvents listUserOrgs signEveryoneOut adminListOrgs
    adminCreateOrg adminGetOrg adminUpdateOrg adminDeleteOrg adminListMembers adminAddMember
    adminUpdateMember adminRemoveMember adminInviteMember adminListOrgInvitations
    adminRevokeInvitation adminCreateOrgApiKey adminListOrgApiKeys adminRevokeOrgApiKey
    createSetupLink endSetupLink adminAddDomain adminListDomains adminGetDomain adminUpdateDomain
    adminDeleteDomain adminVerifyDomain adminCreateConnection adminListConnections
    adminGetConnection adminUpdateConnection adminDeleteConnection adminTryConnection
    adminCreateScimToken adminListScimTokens adminDeleteScimToken listOrgRoles
    setOrgRole getOrgRole deleteOrgRole listProviders setProvider getProvider deleteProvider
    createClient listClients getClient updateClient deleteClient replaceClientSecret createHook
    listHooks getHook deleteHook replaceHookSecret listHookFailures retryHookDeliveries getDiscovery
    getJwks usernameApiSignUp usernameApiSignIn usernameApiRefresh usernameApiCheck
    usernameApiCheckAdmin mailApiSignUp mailApiVerifyEmail mailApiSignIn mailApiRefresh mailApiCheck
    mailApiRequestPasswordReset mailApiResetPassword
";

pub(super) fn place_of(id: &str) -> usize {
    IDS.split_whitespace().position(|named| named == id).unwrap_or(usize::MAX)
}

#[cfg(test)]
mod tests {
    use crate::endpoints;

    #[test]
    fn no_id_has_been_changed_and_none_is_used_twice() {
        let declared =
            Vec::from_iter(endpoints::routes().filter_map(|route| Some(route.about?.id)));
        for id in super::IDS.split_whitespace().chain(declared.iter().copied()) {
            assert_eq!(declared.iter().filter(|own| **own == id).count(), 1, "{id}");
        }
    }
}
