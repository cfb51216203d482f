<p:Response xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" ID="_response-{{ id }}" Version="2.0" IssueInstant="{{ now }}" Destination="{{ acs_url }}" InResponseTo="{{ request_id }}">
  <p:Status><p:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></p:Status>
  <Assertion xmlns="urn:oasis:names:tc:SAML:2.0:assertion" ID="_{{ id }}" Version="2.0" IssueInstant="{{ now }}">
    <Issuer>{{ issuer }}</Issuer>
    <ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
      <ds:SignedInfo>
        <ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
        <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha256"/>
        <ds:Reference URI="#_{{ id }}">
          <ds:Transforms>
            <ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>
            <ds:Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
          </ds:Transforms>
          <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
          <ds:DigestValue></ds:DigestValue>
        </ds:Reference>
      </ds:SignedInfo>
      <ds:SignatureValue></ds:SignatureValue>
    </ds:Signature>
    <Subject>
      <NameID>{{ person.email }}</NameID>
      <SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer">
        <SubjectConfirmationData Recipient="{{ acs_url }}" InResponseTo="{{ request_id }}" NotOnOrAfter="{{ end }}"/>
      </SubjectConfirmation>
    </Subject>
    <Conditions NotOnOrAfter="{{ end }}"><AudienceRestriction><Audience>{{ audience }}</Audience></AudienceRestriction></Conditions>
    <AttributeStatement>
      <Attribute Name="name"><AttributeValue>{{ person.name }}</AttributeValue></Attribute>
      <Attribute Name="groups">{% for group in person.groups() %}<AttributeValue>{{ group }}</AttributeValue>{% endfor %}</Attribute>
    </AttributeStatement>
  </Assertion>
</p:Response>
