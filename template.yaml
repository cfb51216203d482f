AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Latchkey - accounts, sessions and tokens behind one HTTP API

# In order: parameters, data, shared permissions, the API, workers, mail, alarms, routed functions.
# The API's routes and the routed functions are generated from functions/src/endpoints.

Parameters:
  # Settings. docs/settings.md describes each under its variable's name: see Globals below.
  MailFrom:
    Type: String
    Description: The sender's address, verified in SES in this region
    AllowedPattern: '^[!-~]+@[A-Za-z0-9.-]+$'
    ConstraintDescription: must be a bare ASCII address, such as no-reply@example.com
  AppName:
    Type: String
    Description: The name in mail and on the hosted pages
    Default: Latchkey
    MaxLength: 64
  AccentColor:
    Type: String
    Description: The colour of buttons in mail and on the hosted pages
    Default: "#4f46e5"
    AllowedPattern: "^#[0-9A-Fa-f]{6}$"
  AppUrl:
    Type: String
    Description: Where users land after signing in, unless they came with a return_to. Empty for the account page
    Default: ""
    AllowedPattern: "^$|^https?://.+$"
    ConstraintDescription: must be an http or https URL
  LogoUrl:
    Type: String
    Description: An image for the hosted pages and mail
    Default: ""
    AllowedPattern: "^$|^https?://.+$"
    ConstraintDescription: must be an http or https URL
  TermsUrl:
    Type: String
    Description: Your terms, linked from the hosted pages
    Default: ""
    AllowedPattern: "^$|^https?://.+$"
    ConstraintDescription: must be an http or https URL
  PrivacyUrl:
    Type: String
    Description: Your privacy policy, linked from the hosted pages
    Default: ""
    AllowedPattern: "^$|^https?://.+$"
    ConstraintDescription: must be an http or https URL
  SupportUrl:
    Type: String
    Description: Where users reach you, named in mail and on the hosted pages
    Default: ""
    AllowedPattern: "^$|^https?://.+$|^mailto:.+@.+$"
    ConstraintDescription: must be an http, https or mailto URL
  Hide:
    Type: String
    Description: Parts of the hosted pages that your app does not use, such as api-keys,phone,username
    Default: ""
  Policy:
    Type: String
    Description: strict follows NIST SP 800-63B-4; standard is what existing clients expect
    Default: standard
    AllowedValues: [standard, strict]
  CompatApis:
    Type: String
    Description: Whether the username API and the mail API answer
    Default: "on"
    AllowedValues: ["on", "off"]
  SignUp:
    Type: String
    Description: With closed, only admins and imports make accounts
    Default: open
    AllowedValues: [open, closed]
  SignUpDomains:
    Type: String
    Description: The only mail domains that may sign up, separated by commas. Empty for any
    Default: ""
  RequireMfa:
    Type: String
    Description: Who must have a second factor
    Default: none
    AllowedValues: [none, admins, all]
  Orgs:
    Type: String
    Description: Who may make an organisation. With off there are none
    Default: "off"
    AllowedValues: ["off", admins, users]
  DnsServer:
    Type: String
    Default: ""
    Description: The IP address of the DNS server that is asked for the proofs of organisations' domains. Empty for Lambda's own.
  BreachedPasswordsUrl:
    Type: String
    Description: A Pwned Passwords range API against which new passwords are checked. Empty for none
    Default: ""
    AllowedPattern: "^$|^https://.+$"
    ConstraintDescription: must be an https URL
  CognitoClientId:
    Type: String
    Description: An app client of the Cognito pool that checks imported users' first passwords. Empty for none
    Default: ""
    AllowedPattern: "^[A-Za-z0-9_+]{0,128}$"
    ConstraintDescription: must be the id of an app client, not of the pool
  CognitoRegion:
    Type: String
    Description: That pool's region. Empty for the stack's own
    Default: ""
    AllowedPattern: "^$|^[a-z]+(-[a-z]+)+-[0-9]+$"
    ConstraintDescription: must be a region, such as eu-west-1
  CorsOrigins:
    Type: String
    Description: Origins whose pages may call the API, separated by commas
    Default: ""
  PublicUrl:
    Type: String
    Description: The origin that users see, if a CDN is in front. Empty for DomainName or the API's own
    Default: ""
    AllowedPattern: "^$|^https?://[^/]+$"
    ConstraintDescription: must be an origin with no path or trailing slash
  TrustedProxies:
    Type: String
    Description: CIDR ranges whose X-Forwarded-For is believed, separated by commas
    Default: ""
  Issuer:
    Type: String
    Description: The iss claim. Empty for the public URL
    Default: ""
  Audience:
    Type: String
    Description: The aud claim
    Default: latchkey
    MinLength: 1
  JwtSecretArn:
    Type: String
    Description: A Secrets Manager secret to sign with, in place of RSA keys
    Default: ""
    AllowedPattern: "^$|^arn:[a-z-]+:secretsmanager:[^*?]+$"
  JwtAlgorithm:
    Type: String
    Description: Empty for RS256, or for HS256 if JwtSecretArn is set
    Default: ""
    AllowedValues: ["", RS256, HS256, HS512]
  KeyRotationInterval:
    Type: Number
    Description: Seconds between signing keys
    Default: 7776000
    MinValue: 86400
  AccessTtl:
    Type: String
    Description: Seconds that an access token lasts. Empty to follow the policy
    Default: ""
    AllowedPattern: "^[0-9]*$"
  RefreshTtl:
    Type: String
    Description: Seconds that a refresh token lasts, and so a session may be idle. Empty to follow the policy
    Default: ""
    AllowedPattern: "^[0-9]*$"
  SessionTtl:
    Type: Number
    Description: Seconds that a session lasts at most
    Default: 2592000
    MinValue: 1
  RefreshGrace:
    Type: Number
    Description: Seconds for which a replaced refresh token still gets its successor
    Default: 30
    MinValue: 0
  PasswordMinLength:
    Type: String
    Description: Empty to follow the policy
    Default: ""
    AllowedPattern: "^[0-9]*$"
  RateLimits:
    Type: String
    Description: Turn off only for load tests
    Default: "on"
    AllowedValues: ["on", "off"]
  ClientLimitFactor:
    Type: Number
    Description: Multiplies the rate limits that count by client
    Default: 1
    MinValue: 1
    MaxValue: 20
  ExemptNetworks:
    Type: String
    Description: CIDR ranges to which the limits by client do not apply, separated by commas
    Default: ""
  VerifyUrl:
    Type: String
    Description: Your own page for verification links, containing {token}. Empty for the hosted page
    Default: ""
  ResetUrl:
    Type: String
    Description: Your own page for reset links, containing {token}. Empty for the hosted page
    Default: ""
  LoginLinkUrl:
    Type: String
    Description: Your own page for sign-in links, containing {token}. Empty for the hosted page
    Default: ""
  PasskeyRpId:
    Type: String
    Description: The domain that passkeys belong to. Empty for that of the public URL
    Default: ""
  PasskeyOrigins:
    Type: String
    Description: Further origins that may use passkeys, separated by commas
    Default: ""
  AndroidApps:
    Type: String
    Description: Package names of Android apps that may use passkeys, separated by commas
    Default: ""
  AppleApps:
    Type: String
    Description: Ids (TEAM.bundle) of Apple apps that may use passkeys, separated by commas
    Default: ""
  OpenClients:
    Type: String
    Description: Whether OAuth clients that no admin added are admitted, as MCP needs. registration leaves out metadata documents
    Default: "off"
    AllowedValues: ["on", registration, "off"]
  Resources:
    Type: String
    Description: The APIs that such clients may ask tokens for, separated by commas
    Default: ""
  OpenScopes:
    Type: String
    Description: The scopes beyond OpenID's that such clients may ask for, separated by commas
    Default: ""
  AuthorizerAudiences:
    Type: String
    Description: The audiences for which the authorizer accepts an OAuth client's token, separated by commas
    Default: ""
  AuthorizerCredentials:
    Type: String
    Description: The kinds of credential that the authorizer accepts, of session, apiKey, client and orgKey. Empty for all but orgKey
    Default: ""
  EventBus:
    Type: String
    Description: The name of an EventBridge bus for account events, such as default. Empty for none
    Default: ""
    AllowedPattern: "^[A-Za-z0-9._/-]*$"

  # The stack itself. docs/deploying.md describes these.
  AlarmEmail:
    Type: String
    Description: Where alarms, bounces and complaints are sent
    Default: ""
  DeletionProtection:
    Type: String
    Description: Whether DynamoDB refuses to delete the accounts and keys tables
    Default: "false"
    AllowedValues: ["true", "false"]
  DomainName:
    Type: String
    Description: A custom domain for the API, such as auth.example.com
    Default: ""
    AllowedPattern: "^[a-z0-9.-]*$"
  CertificateArn:
    Type: String
    Description: An ACM certificate for DomainName, in this region
    Default: ""
  HostedZoneId:
    Type: String
    Description: The Route 53 zone in which to point DomainName at the API. Empty to do it yourself
    Default: ""
  LogRetentionDays:
    Type: Number
    Description: Days for which function logs and access logs are kept
    Default: 30
    AllowedValues: [1, 3, 7, 14, 30, 60, 90, 180, 365, 731, 1827, 3653]
  RequestsPerSecond:
    Type: Number
    Description: API Gateway's throttle for each route, which also bounds the bill
    Default: 1000
    MinValue: 1
    MaxValue: 5000 # It is the burst limit too, and that is an account's quota for bursts.
  HashingMemory:
    Type: Number
    Description: MB for the functions that hash passwords. 1769 is one vCPU; some new accounts allow only 512
    Default: 1769
    MinValue: 512
    MaxValue: 10240
  PermissionsBoundary:
    Type: String
    Description: The ARN of a policy that bounds every function's role. Empty for none
    Default: ""
    AllowedPattern: "^$|^arn:[a-z-]+:iam::[a-z0-9]+:policy/.+$"
  Architecture:
    Type: String
    Description: Must be the value that sam build was given
    Default: x86_64
    AllowedValues: [x86_64, arm64]

Rules:
  DomainNeedsCertificate:
    RuleCondition: !Not [!Equals [!Ref DomainName, ""]]
    Assertions:
      - Assert: !Not [!Equals [!Ref CertificateArn, ""]]
        AssertDescription: DomainName needs CertificateArn

Conditions:
  HasCognitoRegion: !Not [!Equals [!Ref CognitoRegion, ""]]
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, ""]]
  HasBoundary: !Not [!Equals [!Ref PermissionsBoundary, ""]]
  HasDomain: !Not [!Equals [!Ref DomainName, ""]]
  HasDnsRecord: !And [!Condition HasDomain, !Not [!Equals [!Ref HostedZoneId, ""]]]
  HasDnsServer: !Not [!Equals [!Ref DnsServer, ""]]
  HasEventBus: !Not [!Equals [!Ref EventBus, ""]]
  HasIssuer: !Not [!Equals [!Ref Issuer, ""]]
  HasJwtSecret: !Not [!Equals [!Ref JwtSecretArn, ""]]
  HasPublicUrl: !Not [!Equals [!Ref PublicUrl, ""]]

Globals:
  Function:
    CodeUri: functions
    Handler: bootstrap
    Runtime: provided.al2023
    Architectures: [!Ref Architecture]
    # Functions that hash passwords get HashingMemory. Those that sign get 512.
    MemorySize: 256
    # A backstop. A request cuts itself off sooner.
    Timeout: 28
    PermissionsBoundary: !If [HasBoundary, !Ref PermissionsBoundary, !Ref AWS::NoValue]
    LoggingConfig:
      LogGroup: !Ref FunctionLogs
      # Lambda's own lines for each invocation would double the log bill.
      LogFormat: JSON
      SystemLogLevel: WARN
    Environment:
      Variables:
        LATCHKEY_ACCOUNTS_TABLE: !Ref AccountsTable
        LATCHKEY_KEYS_TABLE: !Ref KeysTable
        LATCHKEY_LIMITS_TABLE: !Ref LimitsTable
        LATCHKEY_ROOT_SECRET_ARN: !Ref RootSecret
        LATCHKEY_MAIL_FROM: !Ref MailFrom
        LATCHKEY_APP_NAME: !Ref AppName
        LATCHKEY_ACCENT_COLOR: !Ref AccentColor
        LATCHKEY_APP_URL: !Ref AppUrl
        LATCHKEY_LOGO_URL: !Ref LogoUrl
        LATCHKEY_TERMS_URL: !Ref TermsUrl
        LATCHKEY_PRIVACY_URL: !Ref PrivacyUrl
        LATCHKEY_SUPPORT_URL: !Ref SupportUrl
        LATCHKEY_HIDE: !Ref Hide
        LATCHKEY_POLICY: !Ref Policy
        LATCHKEY_COMPAT_APIS: !Ref CompatApis
        LATCHKEY_SIGN_UP: !Ref SignUp
        LATCHKEY_SIGN_UP_DOMAINS: !Ref SignUpDomains
        LATCHKEY_REQUIRE_MFA: !Ref RequireMfa
        LATCHKEY_ORGS: !Ref Orgs
        LATCHKEY_DNS_SERVER: !If [HasDnsServer, !Ref DnsServer, !Ref AWS::NoValue]
        LATCHKEY_BREACHED_PASSWORDS_URL: !Ref BreachedPasswordsUrl
        LATCHKEY_COGNITO_CLIENT_ID: !Ref CognitoClientId
        LATCHKEY_COGNITO_REGION: !If [HasCognitoRegion, !Ref CognitoRegion, !Ref AWS::Region]
        LATCHKEY_CORS_ORIGINS: !Ref CorsOrigins
        # Naming the API here would be circular. If this is empty, a routed function works the URL
        # out from its event's apiId.
        LATCHKEY_PUBLIC_URL:
          !If [HasPublicUrl, !Ref PublicUrl, !If [HasDomain, !Sub "https://${DomainName}", ""]]
        LATCHKEY_TRUSTED_PROXIES: !Ref TrustedProxies
        LATCHKEY_ISSUER: !Ref Issuer
        LATCHKEY_AUDIENCE: !Ref Audience
        LATCHKEY_JWT_SECRET_ARN: !Ref JwtSecretArn
        LATCHKEY_JWT_ALGORITHM: !Ref JwtAlgorithm
        LATCHKEY_KEY_ROTATION_INTERVAL: !Ref KeyRotationInterval
        LATCHKEY_ACCESS_TTL: !Ref AccessTtl
        LATCHKEY_REFRESH_TTL: !Ref RefreshTtl
        LATCHKEY_SESSION_TTL: !Ref SessionTtl
        LATCHKEY_REFRESH_GRACE: !Ref RefreshGrace
        LATCHKEY_PASSWORD_MIN_LENGTH: !Ref PasswordMinLength
        LATCHKEY_RATE_LIMITS: !Ref RateLimits
        LATCHKEY_CLIENT_LIMIT_FACTOR: !Ref ClientLimitFactor
        LATCHKEY_EXEMPT_NETWORKS: !Ref ExemptNetworks
        LATCHKEY_VERIFY_URL: !Ref VerifyUrl
        LATCHKEY_RESET_URL: !Ref ResetUrl
        LATCHKEY_LOGIN_LINK_URL: !Ref LoginLinkUrl
        LATCHKEY_PASSKEY_RP_ID: !Ref PasskeyRpId
        LATCHKEY_PASSKEY_ORIGINS: !Ref PasskeyOrigins
        LATCHKEY_ANDROID_APPS: !Ref AndroidApps
        LATCHKEY_APPLE_APPS: !Ref AppleApps
        LATCHKEY_OPEN_CLIENTS: !Ref OpenClients
        LATCHKEY_RESOURCES: !Ref Resources
        LATCHKEY_OPEN_SCOPES: !Ref OpenScopes
        LATCHKEY_AUTHORIZER_AUDIENCES: !Ref AuthorizerAudiences
        LATCHKEY_AUTHORIZER_CREDENTIALS: !Ref AuthorizerCredentials
        LATCHKEY_EVENT_BUS: !Ref EventBus
        # Amazon Linux's whole bundle. Unnamed, it is read again through each of its links.
        SSL_CERT_FILE: /etc/pki/tls/certs/ca-bundle.crt
        # Always empty on AWS. `sam local` can set only variables that the template declares.
        LATCHKEY_DYNAMODB_ENDPOINT: ""
        LATCHKEY_ROOT_SECRET: ""

Resources:
  # ---- Data. All but the rate limits outlive the stack, unless its first deploy rolls back. ----

  AccountsTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !Ref DeletionProtection
      PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: true}
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
        - {AttributeName: gpk, AttributeType: S}
        - {AttributeName: gsk, AttributeType: S}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}
      GlobalSecondaryIndexes:
        - IndexName: lists
          KeySchema:
            - {AttributeName: gpk, KeyType: HASH}
            - {AttributeName: gsk, KeyType: RANGE}
          Projection: {ProjectionType: ALL}
      StreamSpecification: {StreamViewType: NEW_AND_OLD_IMAGES}
      TimeToLiveSpecification: {AttributeName: ttl, Enabled: true}

  KeysTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !Ref DeletionProtection
      PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: true}
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}

  LimitsTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}
      TimeToLiveSpecification: {AttributeName: ttl, Enabled: true}

  RootSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Description: Encrypts Latchkey's signing keys and TOTP seeds. Never rotate or edit it.
      # Any edit to this block makes a new value, and nothing sealed under the old one opens.
      GenerateSecretString: {PasswordLength: 64, ExcludePunctuation: true}

  # ---- Permissions that several roles need. Each function lists its own beside these. ----

  CheckTokens:
    Type: AWS::IAM::ManagedPolicy
    DependsOn: SigningKeys
    Properties:
      Description: Read the public keys, and a user together with a session or an API key
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: dynamodb:BatchGetItem
            Resource: !GetAtt AccountsTable.Arn
          - !If
            - HasJwtSecret
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: !Ref JwtSecretArn
            - Effect: Allow
              Action: dynamodb:GetItem
              Resource: !GetAtt KeysTable.Arn
              Condition:
                ForAllValues:StringEquals: {"dynamodb:LeadingKeys": [PUBLIC]}

  CheckAdminsRight:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Make an admin's account and credential a condition of a change
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: dynamodb:ConditionCheckItem
            Resource: !GetAtt AccountsTable.Arn

  JoinOrgs:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Change a membership of an organisation along with its account
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          # The transaction holds the account's items too, and IAM may judge all its keys together.
          - Effect: Allow
            Action: [dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
            Resource: !GetAtt AccountsTable.Arn

  SignTokens:
    Type: AWS::IAM::ManagedPolicy
    DependsOn: SigningKeys
    Properties:
      Description: Read the private keys
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          # Whatever signs also asks the hooks.
          - Effect: Allow
            Action: dynamodb:GetItem
            Resource: !GetAtt KeysTable.Arn
            Condition:
              ForAllValues:StringEquals:
                dynamodb:LeadingKeys: !If [HasJwtSecret, [HOOKS], [HOOKS, PRIVATE]]
          - !If
            - HasJwtSecret
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: !Ref JwtSecretArn
            - !Ref AWS::NoValue

  ReadRootSecret:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Open private keys and TOTP seeds, and make and check refresh tokens
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: secretsmanager:GetSecretValue
            Resource: !Ref RootSecret

  ReadProviders:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Read the providers, whose secrets open only with the root secret
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: dynamodb:GetItem
            Resource: !GetAtt KeysTable.Arn
            Condition:
              ForAllValues:StringEquals: {"dynamodb:LeadingKeys": [PROVIDERS]}

  ReadClients:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Read an OAuth client, whose secret follows only from the root secret
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: dynamodb:GetItem
            Resource: !GetAtt AccountsTable.Arn
            Condition:
              ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["OAUTH#*"]}

  CountAttempts:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Keep the rate limits
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: dynamodb:UpdateItem
            Resource: !GetAtt LimitsTable.Arn

  FollowStream:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: Read the accounts table's stream, and report records that were given up on
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:DescribeStream, dynamodb:GetRecords, dynamodb:GetShardIterator]
            Resource: !GetAtt AccountsTable.StreamArn
          - Effect: Allow
            Action: dynamodb:ListStreams
            Resource: "*" # This action takes no narrower resource.
          - Effect: Allow
            Action: sns:Publish
            Resource: !Ref OperatorTopic

  # ---- The API. CORS is done by the functions, so that it is the same locally. ----
  # It comes before any function, or `sam local start-api` would look for routes only in their events.

  # Released stacks know the stage by this name.
  ApiApiGatewayDefaultStage:
    Type: AWS::ApiGatewayV2::Stage
    Properties:
      ApiId: !Ref Api
      StageName: $default
      AutoDeploy: true
      Tags: {"httpapi:createdBy": SAM}
      DefaultRouteSettings:
        ThrottlingRateLimit: !Ref RequestsPerSecond
        ThrottlingBurstLimit: !Ref RequestsPerSecond
      AccessLogSettings:
        DestinationArn: !GetAtt AccessLogs.Arn
        # The route's pattern, never the path: a path can hold a token.
        Format: >-
          {"id":"$context.requestId","ip":"$context.identity.sourceIp","method":"$context.httpMethod","route":"$context.routeKey","status":"$context.status","ms":"$context.responseLatency"}

  Domain:
    Type: AWS::ApiGatewayV2::DomainName
    Condition: HasDomain
    Metadata:
      # The linter tries the empty default of CertificateArn, which DomainNeedsCertificate rules out.
      cfn-lint: {config: {ignore_checks: [W1030]}}
    Properties:
      DomainName: !Ref DomainName
      DomainNameConfigurations:
        - {CertificateArn: !Ref CertificateArn, EndpointType: REGIONAL, SecurityPolicy: TLS_1_2}

  DomainMapping:
    Type: AWS::ApiGatewayV2::ApiMapping
    Condition: HasDomain
    Properties:
      ApiId: !Ref Api
      DomainName: !Ref Domain
      Stage: !Ref ApiApiGatewayDefaultStage

  DnsRecord:
    Type: AWS::Route53::RecordSet
    Condition: HasDnsRecord
    Properties:
      HostedZoneId: !Ref HostedZoneId
      Name: !Ref DomainName
      Type: A
      AliasTarget:
        DNSName: !GetAtt Domain.RegionalDomainName
        HostedZoneId: !GetAtt Domain.RegionalHostedZoneId

  # Not SAM's HttpApi, whose events make a permission for each route. A stack holds 500 resources.
  Api:
    Type: AWS::ApiGatewayV2::Api
    Properties:
      # No FailOnWarnings: a warning about the path parameters, which have no schema, must not fail
      # a deploy. `latchkey doctor` finds a route that the import dropped.
      Body:
        openapi: 3.0.1
        info: {title: !Ref AWS::StackName, description: Latchkey, version: "1.0"}
        tags: [{name: "httpapi:createdBy", x-amazon-apigateway-tag-value: SAM}]
        paths:
          # scripts/generate.sh writes these routes from functions/src/endpoints.
          /.well-known/apple-app-site-association:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WellKnownFunction.Arn}/invocations"}
          /.well-known/assetlinks.json:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WellKnownFunction.Arn}/invocations"}
          /.well-known/jwks.json:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WellKnownFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WellKnownFunction.Arn}/invocations"}
          /.well-known/oauth-authorization-server:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WellKnownFunction.Arn}/invocations"}
          /.well-known/oauth-authorization-server/{proxy+}:
            x-amazon-apigateway-any-method:
              parameters: [{name: proxy+, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WellKnownFunction.Arn}/invocations"}
          /.well-known/openid-configuration:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WellKnownFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${WellKnownFunction.Arn}/invocations"}
          /account:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PagesFunction.Arn}/invocations"}
          /account/assets/{file}:
            get:
              parameters: [{name: file, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PagesFunction.Arn}/invocations"}
            head:
              parameters: [{name: file, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PagesFunction.Arn}/invocations"}
          /account/{page}:
            get:
              parameters: [{name: page, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PagesFunction.Arn}/invocations"}
            head:
              parameters: [{name: page, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PagesFunction.Arn}/invocations"}
          /api/auth:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CheckFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CheckFunction.Arn}/invocations"}
          /api/auth/admin-only:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CheckFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CheckFunction.Arn}/invocations"}
          /api/auth/login:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginFunction.Arn}/invocations"}
          /api/auth/refresh-token:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RefreshTokenFunction.Arn}/invocations"}
          /api/auth/register:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RegisterFunction.Arn}/invocations"}
          /api/v1/auth/admin/clients:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminClientsFunction.Arn}/invocations"}
          /api/v1/auth/admin/clients/{clientId}:
            x-amazon-apigateway-any-method:
              parameters: [{name: clientId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminClientsFunction.Arn}/invocations"}
          /api/v1/auth/admin/clients/{clientId}/secret:
            post:
              parameters: [{name: clientId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminClientsFunction.Arn}/invocations"}
          /api/v1/auth/admin/hooks:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminHooksFunction.Arn}/invocations"}
          /api/v1/auth/admin/hooks/{id}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminHooksFunction.Arn}/invocations"}
          /api/v1/auth/admin/hooks/{id}/failures:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminHooksFunction.Arn}/invocations"}
          /api/v1/auth/admin/hooks/{id}/retry:
            post:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminHooksFunction.Arn}/invocations"}
          /api/v1/auth/admin/hooks/{id}/secret:
            post:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminHooksFunction.Arn}/invocations"}
          /api/v1/auth/admin/org-roles:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminOrgRolesFunction.Arn}/invocations"}
          /api/v1/auth/admin/org-roles/{name}:
            x-amazon-apigateway-any-method:
              parameters: [{name: name, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminOrgRolesFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgsFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}:
            get:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgsFunction.Arn}/invocations"}
            head:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgsFunction.Arn}/invocations"}
            patch:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgsFunction.Arn}/invocations"}
            delete:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteOrgFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/api-keys:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgApiKeysFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/api-keys/{keyId}:
            delete:
              parameters: [{name: id, in: path, required: true}, {name: keyId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgApiKeysFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/connections:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgConnectionsFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/connections/{connectionId}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}, {name: connectionId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgConnectionsFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/connections/{connectionId}/trial:
            post:
              parameters: [{name: id, in: path, required: true}, {name: connectionId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgConnectionsFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/domains:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgDomainsFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/domains/{domain}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}, {name: domain, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgDomainsFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/domains/{domain}/verify:
            post:
              parameters: [{name: id, in: path, required: true}, {name: domain, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgDomainsFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/invitations:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgInvitationsFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/invitations/{invitationId}:
            delete:
              parameters: [{name: id, in: path, required: true}, {name: invitationId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgInvitationsFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/members:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgMembersFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/members/{userId}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}, {name: userId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgMembersFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/scim-tokens:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimTokensFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/scim-tokens/{tokenId}:
            delete:
              parameters: [{name: id, in: path, required: true}, {name: tokenId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimTokensFunction.Arn}/invocations"}
          /api/v1/auth/admin/orgs/{id}/setup-link:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SetupLinkFunction.Arn}/invocations"}
          /api/v1/auth/admin/providers:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminProvidersFunction.Arn}/invocations"}
          /api/v1/auth/admin/providers/{name}:
            x-amazon-apigateway-any-method:
              parameters: [{name: name, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminProvidersFunction.Arn}/invocations"}
          /api/v1/auth/admin/sessions:
            delete:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminSignOutFunction.Arn}/invocations"}
          /api/v1/auth/admin/users:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminUsersFunction.Arn}/invocations"}
          /api/v1/auth/admin/users/{id}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminUsersFunction.Arn}/invocations"}
          /api/v1/auth/admin/users/{id}/api-keys:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminApiKeysFunction.Arn}/invocations"}
          /api/v1/auth/admin/users/{id}/credentials:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CredentialsFunction.Arn}/invocations"}
          /api/v1/auth/admin/users/{id}/events:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminHistoryFunction.Arn}/invocations"}
          /api/v1/auth/admin/users/{id}/invite:
            post:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminInviteFunction.Arn}/invocations"}
          /api/v1/auth/admin/users/{id}/mfa:
            delete:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminMfaFunction.Arn}/invocations"}
          /api/v1/auth/admin/users/{id}/orgs:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgsFunction.Arn}/invocations"}
          /api/v1/auth/admin/users/{id}/recover:
            post:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminRecoverFunction.Arn}/invocations"}
          /api/v1/auth/admin/users/{id}/sessions:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${AdminSessionsFunction.Arn}/invocations"}
          /api/v1/auth/api-keys:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ApiKeysFunction.Arn}/invocations"}
          /api/v1/auth/api-keys/{id}:
            delete:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ApiKeysFunction.Arn}/invocations"}
          /api/v1/auth/change-email:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ChangeEmailFunction.Arn}/invocations"}
          /api/v1/auth/change-password:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ChangePasswordFunction.Arn}/invocations"}
          /api/v1/auth/check:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CheckFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CheckFunction.Arn}/invocations"}
          /api/v1/auth/check-link:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CheckLinkFunction.Arn}/invocations"}
          /api/v1/auth/credentials:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CredentialsFunction.Arn}/invocations"}
          /api/v1/auth/events:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${HistoryFunction.Arn}/invocations"}
          /api/v1/auth/grants:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GrantsFunction.Arn}/invocations"}
          /api/v1/auth/grants/{id}:
            delete:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${GrantsFunction.Arn}/invocations"}
          /api/v1/auth/identities:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${IdentitiesFunction.Arn}/invocations"}
          /api/v1/auth/identities/{id}:
            delete:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${IdentitiesFunction.Arn}/invocations"}
          /api/v1/auth/invitations:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${InvitationsFunction.Arn}/invocations"}
          /api/v1/auth/invitations/accept:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${InvitationsFunction.Arn}/invocations"}
          /api/v1/auth/invitations/check:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${InvitationsFunction.Arn}/invocations"}
          /api/v1/auth/invitations/decline:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${InvitationsFunction.Arn}/invocations"}
          /api/v1/auth/login:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginFunction.Arn}/invocations"}
          /api/v1/auth/login/code:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginLinkFunction.Arn}/invocations"}
          /api/v1/auth/login/id-token:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginIdTokenFunction.Arn}/invocations"}
          /api/v1/auth/login/link:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginLinkFunction.Arn}/invocations"}
          /api/v1/auth/login/mfa:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginMfaFunction.Arn}/invocations"}
          /api/v1/auth/login/passkey:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginPasskeyFunction.Arn}/invocations"}
          /api/v1/auth/login/passkey/options:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginPasskeyFunction.Arn}/invocations"}
          /api/v1/auth/login/provider/{name}:
            get:
              parameters: [{name: name, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginProviderFunction.Arn}/invocations"}
            head:
              parameters: [{name: name, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginProviderFunction.Arn}/invocations"}
          /api/v1/auth/login/provider/{name}/callback:
            get:
              parameters: [{name: name, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginProviderFunction.Arn}/invocations"}
            head:
              parameters: [{name: name, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginProviderFunction.Arn}/invocations"}
            post:
              parameters: [{name: name, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginProviderFunction.Arn}/invocations"}
          /api/v1/auth/login/sso:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginSsoFunction.Arn}/invocations"}
          /api/v1/auth/login/sso/{connectionId}:
            x-amazon-apigateway-any-method:
              parameters: [{name: connectionId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginSsoFunction.Arn}/invocations"}
          /api/v1/auth/login/sso/{connectionId}/acs:
            post:
              parameters: [{name: connectionId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginSamlFunction.Arn}/invocations"}
          /api/v1/auth/login/sso/{connectionId}/callback:
            x-amazon-apigateway-any-method:
              parameters: [{name: connectionId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginSsoFunction.Arn}/invocations"}
          /api/v1/auth/login/sso/{connectionId}/metadata:
            x-amazon-apigateway-any-method:
              parameters: [{name: connectionId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginSamlFunction.Arn}/invocations"}
          /api/v1/auth/logout:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LogoutFunction.Arn}/invocations"}
          /api/v1/auth/me:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MeFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MeFunction.Arn}/invocations"}
            patch:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UpdateMeFunction.Arn}/invocations"}
            delete:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteMeFunction.Arn}/invocations"}
          /api/v1/auth/mfa/recovery-codes:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${TotpFunction.Arn}/invocations"}
          /api/v1/auth/mfa/totp:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${TotpFunction.Arn}/invocations"}
          /api/v1/auth/mfa/totp/confirm:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${TotpFunction.Arn}/invocations"}
          /api/v1/auth/orgs:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgsFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}:
            get:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgsFunction.Arn}/invocations"}
            head:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgsFunction.Arn}/invocations"}
            patch:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgsFunction.Arn}/invocations"}
            delete:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${DeleteOrgFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/api-keys:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgApiKeysFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/api-keys/{keyId}:
            delete:
              parameters: [{name: id, in: path, required: true}, {name: keyId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgApiKeysFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/connections:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgConnectionsFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/connections/{connectionId}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}, {name: connectionId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgConnectionsFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/connections/{connectionId}/trial:
            post:
              parameters: [{name: id, in: path, required: true}, {name: connectionId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgConnectionsFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/domains:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgDomainsFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/domains/{domain}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}, {name: domain, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgDomainsFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/domains/{domain}/verify:
            post:
              parameters: [{name: id, in: path, required: true}, {name: domain, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgDomainsFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/invitations:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgInvitationsFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/invitations/{invitationId}:
            delete:
              parameters: [{name: id, in: path, required: true}, {name: invitationId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgInvitationsFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/members:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgMembersFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/members/{userId}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}, {name: userId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgMembersFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/roles:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OrgMembersFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/scim-tokens:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimTokensFunction.Arn}/invocations"}
          /api/v1/auth/orgs/{id}/scim-tokens/{tokenId}:
            delete:
              parameters: [{name: id, in: path, required: true}, {name: tokenId, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimTokensFunction.Arn}/invocations"}
          /api/v1/auth/passkeys:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PasskeysFunction.Arn}/invocations"}
          /api/v1/auth/passkeys/options:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PasskeysFunction.Arn}/invocations"}
          /api/v1/auth/passkeys/{id}:
            delete:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PasskeysFunction.Arn}/invocations"}
          /api/v1/auth/profile:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MeFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${MeFunction.Arn}/invocations"}
          /api/v1/auth/providers:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ProvidersFunction.Arn}/invocations"}
          /api/v1/auth/refresh-token:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RefreshTokenFunction.Arn}/invocations"}
            options:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RefreshTokenFunction.Arn}/invocations"}
          /api/v1/auth/register:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RegisterFunction.Arn}/invocations"}
          /api/v1/auth/request-login-link:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RequestLoginLinkFunction.Arn}/invocations"}
          /api/v1/auth/request-password-reset:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RequestPasswordResetFunction.Arn}/invocations"}
          /api/v1/auth/resend-verification:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ResendVerificationFunction.Arn}/invocations"}
          /api/v1/auth/reset-password:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ResetPasswordFunction.Arn}/invocations"}
          /api/v1/auth/sessions:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SessionsFunction.Arn}/invocations"}
          /api/v1/auth/sessions/{id}:
            delete:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SessionsFunction.Arn}/invocations"}
          /api/v1/auth/setup-link:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${SetupLinkFunction.Arn}/invocations"}
          /api/v1/auth/undo-email-change:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${UndoEmailChangeFunction.Arn}/invocations"}
          /api/v1/auth/verify-email:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${VerifyEmailFunction.Arn}/invocations"}
          /auth/login:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${LoginFunction.Arn}/invocations"}
          /auth/protected-route:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CheckFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${CheckFunction.Arn}/invocations"}
          /auth/refresh-token:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RefreshTokenFunction.Arn}/invocations"}
          /auth/request-password-reset:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RequestPasswordResetFunction.Arn}/invocations"}
          /auth/reset-password:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ResetPasswordFunction.Arn}/invocations"}
          /auth/signup:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${RegisterFunction.Arn}/invocations"}
          /auth/verify/{token}:
            x-amazon-apigateway-any-method:
              parameters: [{name: token, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${VerifyEmailFunction.Arn}/invocations"}
          /oauth/authorize:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthAuthorizeFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthAuthorizeFunction.Arn}/invocations"}
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthAuthorizeFunction.Arn}/invocations"}
          /oauth/consent:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthAuthorizeFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthAuthorizeFunction.Arn}/invocations"}
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthAuthorizeFunction.Arn}/invocations"}
          /oauth/device:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthDeviceFunction.Arn}/invocations"}
          /oauth/device-authorization:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthDeviceFunction.Arn}/invocations"}
          /oauth/device/consent:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthDeviceFunction.Arn}/invocations"}
          /oauth/end-session:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthEndSessionFunction.Arn}/invocations"}
          /oauth/introspect:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthIntrospectFunction.Arn}/invocations"}
          /oauth/register:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthRegisterFunction.Arn}/invocations"}
          /oauth/revoke:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthRevokeFunction.Arn}/invocations"}
          /oauth/token:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthTokenFunction.Arn}/invocations"}
          /oauth/userinfo:
            get:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthUserinfoFunction.Arn}/invocations"}
            head:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthUserinfoFunction.Arn}/invocations"}
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${OauthUserinfoFunction.Arn}/invocations"}
          /openapi.json:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ApiReferenceFunction.Arn}/invocations"}
          /scalar/v1:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ApiReferenceFunction.Arn}/invocations"}
          /scalar/{file}:
            x-amazon-apigateway-any-method:
              parameters: [{name: file, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ApiReferenceFunction.Arn}/invocations"}
          /scim/v2/.search:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimGroupsFunction.Arn}/invocations"}
          /scim/v2/Groups:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimGroupsFunction.Arn}/invocations"}
          /scim/v2/Groups/.search:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimGroupsFunction.Arn}/invocations"}
          /scim/v2/Groups/{id}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimGroupsFunction.Arn}/invocations"}
          /scim/v2/ResourceTypes:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimDiscoveryFunction.Arn}/invocations"}
          /scim/v2/ResourceTypes/{name}:
            x-amazon-apigateway-any-method:
              parameters: [{name: name, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimDiscoveryFunction.Arn}/invocations"}
          /scim/v2/Schemas:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimDiscoveryFunction.Arn}/invocations"}
          /scim/v2/Schemas/{name}:
            x-amazon-apigateway-any-method:
              parameters: [{name: name, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimDiscoveryFunction.Arn}/invocations"}
          /scim/v2/ServiceProviderConfig:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimDiscoveryFunction.Arn}/invocations"}
          /scim/v2/Users:
            x-amazon-apigateway-any-method:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimUsersFunction.Arn}/invocations"}
          /scim/v2/Users/.search:
            post:
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimUsersFunction.Arn}/invocations"}
          /scim/v2/Users/{id}:
            x-amazon-apigateway-any-method:
              parameters: [{name: id, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${ScimUsersFunction.Arn}/invocations"}
          /{proxy+}:
            options:
              parameters: [{name: proxy+, in: path, required: true}]
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PreflightFunction.Arn}/invocations"}
          $default:
            x-amazon-apigateway-any-method:
              isDefaultRoute: true
              responses: {}
              x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: "2.0",
                uri: !Sub "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${PreflightFunction.Arn}/invocations"}
          # End of the generated routes.

  # ---- Workers ----

  AuthorizerFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: authorizer}}
    Properties:
      Environment:
        Variables:
          LATCHKEY_PUBLIC_URL: !If
            - HasPublicUrl
            - !Ref PublicUrl
            - !If
              - HasDomain
              - !Sub https://${DomainName}
              - !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
      Policies:
        - !Ref CheckTokens

  RotateKeysFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: rotate-keys}}
    Properties:
      MemorySize: 512
      Timeout: 150
      Policies:
        - !Ref ReadRootSecret
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem]
              Resource: !GetAtt KeysTable.Arn
              Condition:
                ForAllValues:StringEquals: {"dynamodb:LeadingKeys": [PUBLIC, PRIVATE]}
            # Or its last lines, written during a rollback, would make the deleted log group anew.
            - Effect: Deny
              Action: logs:CreateLogGroup
              Resource: "*"
            - !If
              - HasJwtSecret
              - Effect: Allow
                Action: secretsmanager:GetSecretValue
                Resource: !Ref JwtSecretArn
              - !Ref AWS::NoValue
      Events:
        Daily: {Type: Schedule, Properties: {Schedule: rate(1 day)}}

  # Makes the first key. It runs again whenever a setting changes, and the other functions and their
  # policies wait for it, so a bad value fails the deploy before it reaches any of them.
  SigningKeys:
    Type: Custom::SigningKeys
    # There is nothing to delete, and a function that cannot start would make a rollback fail.
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      ServiceToken: !GetAtt RotateKeysFunction.Arn
      ServiceTimeout: "300"
      Settings: !Sub >-
        ${MailFrom} ${AppName} ${AccentColor} ${Policy} ${CompatApis} ${CorsOrigins} ${PublicUrl}
        ${DomainName} ${TrustedProxies} ${Issuer} ${Audience} ${JwtSecretArn} ${JwtAlgorithm}
        ${KeyRotationInterval} ${AccessTtl} ${RefreshTtl} ${SessionTtl} ${RefreshGrace}
        ${PasswordMinLength} ${RateLimits} ${VerifyUrl} ${ResetUrl} ${LoginLinkUrl} ${PasskeyRpId}
        ${PasskeyOrigins} ${AndroidApps} ${AppleApps} ${ClientLimitFactor} ${ExemptNetworks} ${EventBus}
        ${PermissionsBoundary} ${SignUp} ${SignUpDomains} ${RequireMfa} ${BreachedPasswordsUrl} ${DnsServer}
        ${OpenClients} ${Resources} ${OpenScopes} ${AuthorizerAudiences} ${AppUrl} ${LogoUrl} ${TermsUrl}
        ${PrivacyUrl} ${SupportUrl} ${Hide} ${CognitoClientId} ${CognitoRegion} ${Orgs}
        ${AuthorizerCredentials}

  AccountWorkerFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: account-worker}}
    Properties:
      Timeout: 120
      Environment:
        Variables:
          LATCHKEY_HOOK_SENDER: !Ref HookSenderFunction
      Policies:
        - !Ref FollowStream
        - Statement:
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:Scan
                - dynamodb:BatchWriteItem
              Resource: !GetAtt AccountsTable.Arn
            - Effect: Allow
              Action: dynamodb:PutItem
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": [STACK, "HOOK#*", REVOCATIONS, "ROLL#*", "ORG#*", "ORGS_OF#*"]}
            - Effect: Allow
              Action: dynamodb:UpdateItem
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG#*", "ORGS_OF#*"]}
            - Effect: Allow
              Action: dynamodb:DeleteItem
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["IDENTITY#*", "ROLL#*", "ORG#*", "ORGS_OF#*"]}
            - Effect: Allow
              Action: dynamodb:GetItem
              Resource: !GetAtt KeysTable.Arn
              Condition:
                ForAllValues:StringEquals: {"dynamodb:LeadingKeys": [HOOKS]}
            - Effect: Allow
              Action: lambda:InvokeFunction
              Resource: !GetAtt HookSenderFunction.Arn
            - !If
              - HasEventBus
              - Effect: Allow
                Action: [events:DescribeEventBus, events:PutEvents]
                Resource: !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:event-bus/${EventBus}
              - !Ref AWS::NoValue

  # Not SAM's DynamoDB event, which would let the role read every stream in the account.
  AccountWorkerTrigger:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      FunctionName: !Ref AccountWorkerFunction
      EventSourceArn: !GetAtt AccountsTable.StreamArn
      StartingPosition: TRIM_HORIZON
      FilterCriteria:
        Filters:
          - Pattern: '{"dynamodb":{"Keys":{"sk":{"S":["USER","SIGN_OUT"]}}}}'
          - Pattern: '{"dynamodb":{"Keys":{"sk":{"S":["ORG","ERASURE",{"prefix":"MEMBER#"}]}}}}'
      BatchSize: 100
      FunctionResponseTypes: [ReportBatchItemFailures]
      BisectBatchOnFunctionError: true
      # Age alone ends the tries. Lambda may not pause between them, and would soon use up any count.
      MaximumRetryAttempts: -1
      MaximumRecordAgeInSeconds: 43200
      DestinationConfig:
        OnFailure: {Destination: !Ref OperatorTopic}

  # The stream can take no third reader, and a receiver must not hold up its two.
  HookSenderFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: hook-sender}}
    Properties:
      Timeout: 120
      Policies:
        - !Ref ReadRootSecret
        - !Ref ReadProviders
        - Statement:
            - Effect: Allow
              Action: dynamodb:GetItem
              Resource: !GetAtt KeysTable.Arn
              Condition:
                ForAllValues:StringEquals: {"dynamodb:LeadingKeys": [HOOKS]}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["HOOK#*", REVOCATIONS]}
      Events:
        Retries: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}

  # ---- Mail ----

  MailerFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: mailer}}
    Properties:
      Timeout: 120
      Environment:
        Variables:
          LATCHKEY_PUBLIC_URL: !If
            - HasPublicUrl
            - !Ref PublicUrl
            - !If
              - HasDomain
              - !Sub https://${DomainName}
              - !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
          LATCHKEY_SES_CONFIGURATION_SET: !Ref MailConfigurationSet
      Policies:
        - !Ref FollowStream
        - !Ref ReadRootSecret
        - Statement:
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource: !GetAtt AccountsTable.Arn
            # Any identity, because the sender may be verified by address or by domain and the
            # sandbox checks recipients too. The condition pins the sender.
            - Effect: Allow
              Action: ses:SendEmail
              Resource: !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/*
              Condition:
                StringEquals: {"ses:FromAddress": !Ref MailFrom}
            # SES checks this as well, and may not tell IAM the sender when it does.
            - Effect: Allow
              Action: ses:SendEmail
              Resource: !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:configuration-set/${MailConfigurationSet}

  MailerTrigger:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      FunctionName: !Ref MailerFunction
      EventSourceArn: !GetAtt AccountsTable.StreamArn
      StartingPosition: TRIM_HORIZON
      FilterCriteria:
        Filters:
          - Pattern: '{"dynamodb":{"NewImage":{"mail_state":{"S":["queued"]}}}}'
      BatchSize: 10
      FunctionResponseTypes: [ReportBatchItemFailures]
      BisectBatchOnFunctionError: true
      # A backstop: the mailer parks a mail after 15 minutes. If Lambda gives up on a record, its
      # mail stays in the table for `latchkey mail retry`.
      MaximumRetryAttempts: -1
      MaximumRecordAgeInSeconds: 3600
      DestinationConfig:
        OnFailure: {Destination: !Ref OperatorTopic}

  MailConfigurationSet:
    Type: AWS::SES::ConfigurationSet
    Properties:
      SuppressionOptions: {SuppressedReasons: [BOUNCE, COMPLAINT]}

  BouncesAndComplaints:
    Type: AWS::SES::ConfigurationSetEventDestination
    DependsOn: OperatorTopicPolicy
    Properties:
      ConfigurationSetName: !Ref MailConfigurationSet
      EventDestination:
        Enabled: true
        MatchingEventTypes: [bounce, complaint]
        SnsDestination: {TopicARN: !Ref OperatorTopic}

  # ---- Logs, metrics and alarms. One log group, so that each metric needs one filter. ----

  FunctionLogs:
    Type: AWS::Logs::LogGroup
    Properties: {RetentionInDays: !Ref LogRetentionDays}

  AccessLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      # Under this prefix the account's log delivery policy does not grow with each stack.
      LogGroupName: !Sub /aws/vendedlogs/${AWS::StackName}/access
      RetentionInDays: !Ref LogRetentionDays

  LoginsMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.metric = "Logins" }'
      MetricTransformations:
        - MetricNamespace: !Sub Latchkey/${AWS::StackName}
          MetricName: Logins
          MetricValue: "1"

  LoginFailuresMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.metric = "LoginFailures" }'
      MetricTransformations:
        - MetricNamespace: !Sub Latchkey/${AWS::StackName}
          MetricName: LoginFailures
          MetricValue: "1"

  TokenReuseMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.metric = "TokenReuse" }'
      MetricTransformations:
        - MetricNamespace: !Sub Latchkey/${AWS::StackName}
          MetricName: TokenReuse
          MetricValue: "1"

  MailFailuresMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.metric = "MailFailures" }'
      MetricTransformations:
        - MetricNamespace: !Sub Latchkey/${AWS::StackName}
          MetricName: MailFailures
          MetricValue: "1"

  HookFailuresMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.metric = "HookFailures" }'
      MetricTransformations:
        - MetricNamespace: !Sub Latchkey/${AWS::StackName}
          MetricName: HookFailures
          MetricValue: "1"

  ServerErrorsMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.metric = "ServerErrors" }'
      MetricTransformations:
        - MetricNamespace: !Sub Latchkey/${AWS::StackName}
          MetricName: ServerErrors
          MetricValue: "1"

  LostEventsMetric:
    Type: AWS::Logs::MetricFilter
    Condition: HasEventBus
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.metric = "LostEvents" }'
      MetricTransformations:
        - MetricNamespace: !Sub Latchkey/${AWS::StackName}
          MetricName: LostEvents
          MetricValue: "1"

  OperatorTopic:
    Type: AWS::SNS::Topic

  OperatorTopicPolicy:
    Type: AWS::SNS::TopicPolicy
    Properties:
      Topics: [!Ref OperatorTopic]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: {Service: [cloudwatch.amazonaws.com, ses.amazonaws.com]}
            Action: sns:Publish
            Resource: !Ref OperatorTopic
            Condition:
              StringEquals: {"aws:SourceAccount": !Ref AWS::AccountId}

  OperatorSubscription:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties: {TopicArn: !Ref OperatorTopic, Protocol: email, Endpoint: !Ref AlarmEmail}

  ServerErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Requests are failing inside Latchkey
      Namespace: !Sub Latchkey/${AWS::StackName}
      MetricName: ServerErrors
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  GatewayErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The API is answering 5xx, which includes crashed and throttled functions
      Namespace: AWS/ApiGateway
      MetricName: 5xx
      Dimensions: [{Name: ApiId, Value: !Ref Api}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  LoginFailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Many logins are failing, as they do under credential stuffing
      Namespace: !Sub Latchkey/${AWS::StackName}
      MetricName: LoginFailures
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 500
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  TokenReuseAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Refresh tokens are being reused, by a thief or a faulty client
      Namespace: !Sub Latchkey/${AWS::StackName}
      MetricName: TokenReuse
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  MailFailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A mail could not be sent. Fix the cause, then run latchkey mail retry
      Namespace: !Sub Latchkey/${AWS::StackName}
      MetricName: MailFailures
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  HookFailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Deliveries to a hook have failed for a day, or are an hour behind. Mend the receiver, then run latchkey hooks retry
      Namespace: !Sub Latchkey/${AWS::StackName}
      MetricName: HookFailures
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  LostEventsAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: HasEventBus
    Properties:
      AlarmDescription: Account events are being lost, because the bus in EventBus does not exist
      Namespace: !Sub Latchkey/${AWS::StackName}
      MetricName: LostEvents
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  MailerBehindAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Mail is ten minutes behind
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{Name: FunctionName, Value: !Ref MailerFunction}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 600000
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  AccountWorkerBehindAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Erasure and account events are an hour behind
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{Name: FunctionName, Value: !Ref AccountWorkerFunction}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 3600000
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  HookSenderFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Deliveries to hooks are not being tried
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref HookSenderFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  RotationFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The signing keys could not be rotated
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref RotateKeysFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref OperatorTopic]

  # ---- Routed functions ----

  # scripts/generate.sh writes these functions from functions/src/endpoints.
  RegisterFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: register}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  RegisterFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref RegisterFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*

  VerifyEmailFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: verify-email}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref JoinOrgs
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  VerifyEmailFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref VerifyEmailFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*

  ResendVerificationFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: resend-verification}}
    Properties:
      Policies:
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["MAILTO#*"]}
  ResendVerificationFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ResendVerificationFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/resend-verification

  LoginFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref JoinOrgs
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  LoginFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref LoginFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*

  LoginMfaFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login-mfa}}
    Properties:
      MemorySize: 512
      Policies:
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref JoinOrgs
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORGS_OF#*"]}
  LoginMfaFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref LoginMfaFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/login/mfa

  LoginPasskeyFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login-passkey}}
    Properties:
      MemorySize: 512
      Policies:
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref JoinOrgs
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORGS_OF#*"]}
  LoginPasskeyFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref LoginPasskeyFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/login/passkey*

  RequestLoginLinkFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: request-login-link}}
    Properties:
      Policies:
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["MAILTO#*"]}
  RequestLoginLinkFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref RequestLoginLinkFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/request-login-link

  LoginLinkFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login-link}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref JoinOrgs
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  LoginLinkFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref LoginLinkFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/login*

  RefreshTokenFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: refresh-token}}
    Properties:
      MemorySize: 512
      Policies:
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt AccountsTable.Arn
  RefreshTokenFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref RefreshTokenFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*

  CheckFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: check}}
    Properties:
      Policies:
        - !Ref CheckTokens
  CheckFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref CheckFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*

  WellKnownFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: well-known}}
    Properties:
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem]
              Resource: !GetAtt KeysTable.Arn
              Condition:
                ForAllValues:StringEquals: {"dynamodb:LeadingKeys": ["PUBLIC"]}
  WellKnownFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref WellKnownFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/.well-known*

  SessionsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: sessions}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  SessionsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref SessionsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/sessions*

  LogoutFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: logout}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  LogoutFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref LogoutFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/logout

  RequestPasswordResetFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: request-password-reset}}
    Properties:
      Policies:
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["MAILTO#*"]}
  RequestPasswordResetFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref RequestPasswordResetFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*

  ResetPasswordFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: reset-password}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref JoinOrgs
        - Statement:
            - Effect: Allow
              Action: [dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt AccountsTable.Arn
  ResetPasswordFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ResetPasswordFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*

  UndoEmailChangeFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: undo-email-change}}
    Properties:
      Policies:
        - !Ref JoinOrgs
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt AccountsTable.Arn
  UndoEmailChangeFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref UndoEmailChangeFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/undo-email-change

  CheckLinkFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: check-link}}
    Properties:
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:BatchGetItem]
              Resource: !GetAtt AccountsTable.Arn
  CheckLinkFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref CheckLinkFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/check-link

  MeFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: me}}
    Properties:
      Policies:
        - !Ref CheckTokens
  MeFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref MeFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  UpdateMeFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: update-me}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  UpdateMeFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref UpdateMeFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/me

  DeleteMeFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: delete-me}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORGS_OF#*"]}
  DeleteMeFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref DeleteMeFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/me

  ChangePasswordFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: change-password}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  ChangePasswordFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ChangePasswordFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/change-password

  ChangeEmailFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: change-email}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query, dynamodb:PutItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  ChangeEmailFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ChangeEmailFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/change-email

  ApiKeysFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: api-keys}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  ApiKeysFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ApiKeysFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/api-keys*

  HistoryFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: history}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
  HistoryFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref HistoryFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/events

  TotpFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: totp}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query, dynamodb:PutItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  TotpFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref TotpFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/mfa*

  PasskeysFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: passkeys}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  PasskeysFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref PasskeysFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/passkeys*

  CredentialsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: credentials}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
  CredentialsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref CredentialsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  ProvidersFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: providers}}
    Properties:
      Policies:
        - !Ref ReadProviders
  ProvidersFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ProvidersFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/providers

  LoginProviderFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login-provider}}
    Properties:
      MemorySize: 512
      Policies:
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref JoinOrgs
        - !Ref ReadProviders
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  LoginProviderFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref LoginProviderFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/login/provider/*

  LoginIdTokenFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login-id-token}}
    Properties:
      MemorySize: 512
      Policies:
        - !Ref CheckTokens
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref JoinOrgs
        - !Ref ReadProviders
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  LoginIdTokenFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref LoginIdTokenFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/login/id-token

  IdentitiesFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: identities}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref ReadProviders
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query, dynamodb:PutItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  IdentitiesFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref IdentitiesFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/identities*

  AdminProvidersFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-providers}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref ReadProviders
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt KeysTable.Arn
              Condition:
                ForAllValues:StringEquals: {"dynamodb:LeadingKeys": ["PROVIDERS"]}
  AdminProvidersFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminProvidersFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/providers*

  OauthAuthorizeFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: oauth-authorize}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORGS_OF#*"]}
  OauthAuthorizeFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OauthAuthorizeFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/oauth*

  OauthTokenFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: oauth-token}}
    Properties:
      MemorySize: 512
      Policies:
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  OauthTokenFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OauthTokenFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/oauth/token

  OauthUserinfoFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: oauth-userinfo}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORGS_OF#*"]}
  OauthUserinfoFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OauthUserinfoFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/oauth/userinfo

  OauthRevokeFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: oauth-revoke}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref ReadClients
        - Statement:
            - Effect: Allow
              Action: [dynamodb:DeleteItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["USER#*"]}
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["REVOKED#*"]}
  OauthRevokeFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OauthRevokeFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/oauth/revoke

  OauthIntrospectFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: oauth-introspect}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref ReadClients
  OauthIntrospectFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OauthIntrospectFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/oauth/introspect

  OauthEndSessionFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: oauth-end-session}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref ReadClients
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["USER#*"]}
  OauthEndSessionFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OauthEndSessionFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/oauth/end-session

  OauthDeviceFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: oauth-device}}
    Properties:
      Policies:
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORGS_OF#*"]}
  OauthDeviceFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OauthDeviceFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/oauth*

  OauthRegisterFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: oauth-register}}
    Properties:
      Policies:
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["OAUTH#OPEN#*"]}
  OauthRegisterFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OauthRegisterFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/oauth/register

  GrantsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: grants}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["USER#*"]}
  GrantsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref GrantsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/grants*

  AdminClientsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-clients}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref ReadClients
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["OAUTH#*"]}
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub ${AccountsTable.Arn}/index/lists
  AdminClientsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminClientsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/clients*

  OrgsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: orgs}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub ${AccountsTable.Arn}/index/lists
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORGS_OF#*"]}
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*", "USER#*"]}
  OrgsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OrgsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  DeleteOrgFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: delete-org}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*", "USER#*"]}
  DeleteOrgFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref DeleteOrgFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  OrgMembersFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: org-members}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub ${AccountsTable.Arn}/index/lists
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG#*"]}
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*", "USER#*"]}
  OrgMembersFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OrgMembersFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  OrgInvitationsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: org-invitations}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*"]}
  OrgInvitationsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OrgInvitationsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  InvitationsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: invitations}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub ${AccountsTable.Arn}/index/lists
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  InvitationsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref InvitationsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/invitations*

  OrgApiKeysFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: org-api-keys}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG#*"]}
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*", "USER#*"]}
  OrgApiKeysFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OrgApiKeysFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  AdminOrgRolesFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-org-roles}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG_ROLES#*"]}
  AdminOrgRolesFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminOrgRolesFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/org-roles*

  OrgDomainsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: org-domains}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*"]}
  OrgDomainsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OrgDomainsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  OrgConnectionsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: org-connections}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*", "CEREMONY#*"]}
  OrgConnectionsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref OrgConnectionsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  SetupLinkFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: setup-link}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*"]}
  SetupLinkFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref SetupLinkFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  LoginSsoFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login-sso}}
    Properties:
      MemorySize: 512
      Policies:
        - !Ref SignTokens
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - !Ref JoinOrgs
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
  LoginSsoFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref LoginSsoFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/login/sso*

  LoginSamlFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login-saml}}
    Properties:
      MemorySize: 512
      Policies:
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:BatchGetItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*", "CEREMONY#*"]}
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG_CONNECTION#*", "CEREMONY#*", "SPENT#*"]}
  LoginSamlFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref LoginSamlFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/login/sso/*

  ScimTokensFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: scim-tokens}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*"]}
  ScimTokensFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ScimTokensFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth*

  ScimUsersFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: scim-users}}
    Properties:
      Policies:
        - !Ref ReadRootSecret
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem]
              Resource: !GetAtt KeysTable.Arn
              Condition:
                ForAllValues:StringEquals: {"dynamodb:LeadingKeys": ["HOOKS"]}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  ScimUsersFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ScimUsersFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/scim/v2/Users*

  ScimGroupsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: scim-groups}}
    Properties:
      MemorySize: 512
      Policies:
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:BatchGetItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*", "USER#*"]}
            - Effect: Allow
              Action: [dynamodb:Query, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*"]}
  ScimGroupsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ScimGroupsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/scim/v2*

  ScimDiscoveryFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: scim-discovery}}
    Properties:
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:BatchGetItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORG*"]}
  ScimDiscoveryFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ScimDiscoveryFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/scim/v2*

  AdminUsersFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-users}}
    Properties:
      MemorySize: !Ref HashingMemory
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["ORGS_OF#*"]}
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub ${AccountsTable.Arn}/index/lists
  AdminUsersFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminUsersFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/users*

  AdminSessionsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-sessions}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CheckAdminsRight
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
  AdminSessionsFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminSessionsFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/users/*/sessions

  AdminHistoryFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-history}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query]
              Resource: !GetAtt AccountsTable.Arn
  AdminHistoryFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminHistoryFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/users/*/events

  AdminMfaFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-mfa}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CheckAdminsRight
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
  AdminMfaFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminMfaFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/users/*/mfa

  AdminApiKeysFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-api-keys}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CheckAdminsRight
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
  AdminApiKeysFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminApiKeysFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/users/*/api-keys

  AdminInviteFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-invite}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CountAttempts
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:ConditionCheckItem]
              Resource: !GetAtt AccountsTable.Arn
  AdminInviteFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminInviteFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/users/*/invite

  AdminRecoverFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-recover}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref CheckAdminsRight
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt AccountsTable.Arn
  AdminRecoverFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminRecoverFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/users/*/recover

  AdminSignOutFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-sign-out}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - Statement:
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringEquals: {"dynamodb:LeadingKeys": ["STACK"]}
  AdminSignOutFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminSignOutFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/sessions

  AdminHooksFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-hooks}}
    Properties:
      Policies:
        - !Ref CheckTokens
        - !Ref ReadRootSecret
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem]
              Resource: !GetAtt KeysTable.Arn
              Condition:
                ForAllValues:StringEquals: {"dynamodb:LeadingKeys": ["HOOKS"]}
            - Effect: Allow
              Action: [dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt AccountsTable.Arn
              Condition:
                ForAllValues:StringLike: {"dynamodb:LeadingKeys": ["HOOK#*"]}
  AdminHooksFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref AdminHooksFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/api/v1/auth/admin/hooks*

  PagesFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: pages}}
    Properties:
      Policies:
        - !Ref ReadProviders
  PagesFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref PagesFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*/account*

  ApiReferenceFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: api-reference}}
    Properties: {}
  ApiReferenceFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref ApiReferenceFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*

  PreflightFunction:
    Type: AWS::Serverless::Function
    DependsOn: SigningKeys
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: preflight}}
    Properties: {}
  PreflightFunctionPermission:
    Type: AWS::Lambda::Permission
    Properties:
      FunctionName: !Ref PreflightFunction
      Action: lambda:InvokeFunction
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*/*
  # End of the generated functions.

Outputs:
  Url:
    Description: Where clients reach Latchkey
    Value: !If
      - HasPublicUrl
      - !Ref PublicUrl
      - !If
        - HasDomain
        - !Sub https://${DomainName}
        - !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
  ApiId:
    Value: !Ref Api
  DomainTarget:
    Description: The host at which to point DomainName
    Condition: HasDomain
    Value: !GetAtt Domain.RegionalDomainName
  FunctionLogs:
    Value: !Ref FunctionLogs
  OperatorTopic:
    Description: Receives alarms, bounces and complaints
    Value: !Ref OperatorTopic

  # For other stacks: docs/protecting-apis.md.
  AuthorizerArn:
    Value: !GetAtt AuthorizerFunction.Arn
    Export: {Name: !Sub "${AWS::StackName}-AuthorizerArn"}
  TokenIssuer:
    Value: !If
      - HasIssuer
      - !Ref Issuer
      - !If
        - HasPublicUrl
        - !Ref PublicUrl
        - !If
          - HasDomain
          - !Sub https://${DomainName}
          - !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
    Export: {Name: !Sub "${AWS::StackName}-TokenIssuer"}
  TokenAudience:
    Value: !Ref Audience
    Export: {Name: !Sub "${AWS::StackName}-TokenAudience"}

  # For `latchkey --stack`.
  AccountsTable:
    Value: !Ref AccountsTable
  KeysTable:
    Value: !Ref KeysTable
  RootSecretArn:
    Value: !Ref RootSecret
