AWSTemplateFormatVersion: "2010-09-09"
Description: Lets one GitHub environment deploy one stage of Latchkey, through OIDC

Parameters:
  Stage:
    Type: String
    AllowedValues: [staging, prod]
  Subject:
    Type: CommaDelimitedList
    Description: >-
      The sub claim of the environment's tokens: repo:ORG@ID/REPO@ID:environment:STAGE, or
      repo:ORG/REPO:environment:STAGE for a repository made before 15 July 2026. docs/pipeline.md
      says how to give one for each approver
    AllowedPattern: "^repo:[^:*]+:environment:[^*]+$"
  CreateOidcProvider:
    Type: String
    Description: false if the account already trusts GitHub's provider, of which it can have one
    Default: "true"
    AllowedValues: ["true", "false"]
  FirstDeployBy:
    Type: String
    Description: >-
      A date such as 2027-01-31. Until it begins, CloudFormation may delete the tables and the root
      secret, as it must to roll back a first deploy. Empty for never
    Default: ""
    AllowedPattern: "^$|^[0-9]{4}-[0-9]{2}-[0-9]{2}$"
  JwtSecretArn:
    Type: String
    Description: The stack's JwtSecretArn, if it has one
    Default: ""
    AllowedPattern: "^$|^arn:[a-z-]+:secretsmanager:[^*?]+$"
  RequireBoundary:
    Type: String
    Description: false only for the one deploy that gives an older stack's roles their boundary
    Default: "true"
    AllowedValues: ["true", "false"]

Conditions:
  AwaitsFirstDeploy: !Not [!Equals [!Ref FirstDeployBy, ""]]
  HasJwtSecret: !Not [!Equals [!Ref JwtSecretArn, ""]]
  NeedsBoundary: !Equals [!Ref RequireBoundary, "true"]
  NeedsProvider: !Equals [!Ref CreateOidcProvider, "true"]

Resources:
  GitHubProvider:
    Type: AWS::IAM::OIDCProvider
    Condition: NeedsProvider
    Properties:
      Url: https://token.actions.githubusercontent.com
      ClientIdList: [sts.amazonaws.com]

  Artifacts:
    Type: AWS::S3::Bucket
    Properties:
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true

  # What GitHub holds: it can upload code and hand a change set to CloudFormation.
  DeployRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: sts:AssumeRoleWithWebIdentity
            Principal:
              Federated: !If
                - NeedsProvider
                - !Ref GitHubProvider
                - !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:oidc-provider/token.actions.githubusercontent.com
            Condition:
              StringEquals:
                token.actions.githubusercontent.com:aud: sts.amazonaws.com
                token.actions.githubusercontent.com:sub: !Ref Subject
      Policies:
        - PolicyName: deploy
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [s3:GetObject, s3:PutObject, s3:AbortMultipartUpload, s3:ListBucket]
                Resource: [!GetAtt Artifacts.Arn, !Sub "${Artifacts.Arn}/*"]
              - Effect: Allow
                Action:
                  - cloudformation:CreateChangeSet
                  - cloudformation:DescribeChangeSet
                  - cloudformation:ExecuteChangeSet
                  - cloudformation:DescribeStacks
                  - cloudformation:DescribeStackEvents
                  - cloudformation:GetTemplateSummary
                Resource: !Sub arn:${AWS::Partition}:cloudformation:${AWS::Region}:${AWS::AccountId}:stack/latchkey-${Stage}/*
              - Effect: Allow
                Action: iam:PassRole
                Resource: !GetAtt CloudFormationRole.Arn

  # The most that any role of the stack can do, whatever its own policies say.
  FunctionBoundary:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      # Keeps it out of the names that CloudFormationRole may change, whatever this stack is called.
      Path: /pipeline/
      Description: All that Latchkey's functions need, together
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action:
              - dynamodb:BatchGetItem
              - dynamodb:BatchWriteItem
              - dynamodb:ConditionCheckItem
              - dynamodb:DeleteItem
              - dynamodb:DescribeStream
              - dynamodb:GetItem
              - dynamodb:GetRecords
              - dynamodb:GetShardIterator
              - dynamodb:PutItem
              - dynamodb:Query
              - dynamodb:Scan
              - dynamodb:UpdateItem
            Resource: !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/latchkey-${Stage}-*
          - Effect: Allow
            Action: dynamodb:ListStreams
            Resource: "*" # This action takes no narrower resource.
          - Effect: Allow
            Action: secretsmanager:GetSecretValue
            Resource: !Sub arn:${AWS::Partition}:secretsmanager:${AWS::Region}:${AWS::AccountId}:secret:*RootSecret*
            # CloudFormation leaves the stack's name out of a secret's, and puts it in a tag.
            Condition:
              StringEqualsIfExists:
                aws:ResourceTag/aws:cloudformation:stack-name: !Sub latchkey-${Stage}
          - !If
            - HasJwtSecret
            - {Effect: Allow, Action: "secretsmanager:GetSecretValue", Resource: !Ref JwtSecretArn}
            - !Ref AWS::NoValue
          - Effect: Allow
            Action: ses:SendEmail
            Resource:
              - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/*
              - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:configuration-set/*
          - Effect: Allow
            Action: [events:DescribeEventBus, events:PutEvents]
            Resource: !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:event-bus/*
          - Effect: Allow
            Action: lambda:InvokeFunction
            Resource: !Sub arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:latchkey-${Stage}-HookSender*
          - Effect: Allow
            Action: sns:Publish
            Resource: !Sub arn:${AWS::Partition}:sns:${AWS::Region}:${AWS::AccountId}:latchkey-${Stage}-*
          - Effect: Allow
            Action: [logs:CreateLogGroup, logs:CreateLogStream, logs:PutLogEvents]
            Resource: !Sub arn:${AWS::Partition}:logs:${AWS::Region}:${AWS::AccountId}:log-group:latchkey-${Stage}-*

  # What CloudFormation holds.
  CloudFormationRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: sts:AssumeRole
            Principal: {Service: cloudformation.amazonaws.com}
      Policies:
        - PolicyName: manage-stack
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: s3:GetObject
                Resource: !Sub ${Artifacts.Arn}/*
              - Effect: Allow
                Action: cloudformation:CreateChangeSet
                Resource: !Sub arn:${AWS::Partition}:cloudformation:${AWS::Region}:aws:transform/Serverless-2016-10-31
              - Sid: NamedAfterTheStack
                Effect: Allow
                Action:
                  - cloudwatch:*
                  - dynamodb:CreateTable
                  - dynamodb:Describe*
                  - dynamodb:GetResourcePolicy
                  - dynamodb:ListTagsOfResource
                  - dynamodb:TagResource
                  - dynamodb:UntagResource
                  - dynamodb:UpdateContinuousBackups
                  - dynamodb:UpdateTable
                  - dynamodb:UpdateTimeToLive
                  - events:*
                  - lambda:*
                  - logs:*
                  - sns:*
                Resource:
                  - !Sub arn:${AWS::Partition}:cloudwatch:${AWS::Region}:${AWS::AccountId}:alarm:latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:rule/latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:logs:${AWS::Region}:${AWS::AccountId}:log-group:latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:logs:${AWS::Region}:${AWS::AccountId}:log-group:/aws/vendedlogs/latchkey-${Stage}/*
                  - !Sub arn:${AWS::Partition}:sns:${AWS::Region}:${AWS::AccountId}:latchkey-${Stage}-*
              - Sid: GiveRightsOnlyToBoundedRoles
                Effect: Allow
                Action:
                  - iam:AttachRolePolicy
                  - iam:CreateRole
                  - iam:PutRolePermissionsBoundary
                  - iam:PutRolePolicy
                  - !If [NeedsBoundary, !Ref AWS::NoValue, iam:DeleteRolePermissionsBoundary]
                Resource: !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:role/latchkey-${Stage}-*
                Condition: !If
                  - NeedsBoundary
                  - StringEquals: {"iam:PermissionsBoundary": !Ref FunctionBoundary}
                  - !Ref AWS::NoValue
              - Sid: KeepRolesAndPolicies
                Effect: Allow
                Action:
                  - iam:CreatePolicy
                  - iam:CreatePolicyVersion
                  - iam:DeletePolicy
                  - iam:DeletePolicyVersion
                  - iam:DeleteRole
                  - iam:DeleteRolePolicy
                  - iam:DetachRolePolicy
                  - iam:Get*
                  - iam:List*
                  - iam:TagPolicy
                  - iam:TagRole
                  - iam:UntagPolicy
                  - iam:UntagRole
                  - iam:UpdateRole
                  - iam:UpdateRoleDescription
                Resource:
                  - !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:policy/latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:role/latchkey-${Stage}-*
              - Sid: PassRolesOnlyToFunctions
                Effect: Allow
                Action: iam:PassRole
                Resource: !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:role/latchkey-${Stage}-*
                Condition:
                  StringEquals: {"iam:PassedToService": lambda.amazonaws.com}
              - !If
                - AwaitsFirstDeploy
                - Sid: RollBackAFirstDeploy
                  Effect: Allow
                  Action: [dynamodb:DeleteTable, secretsmanager:DeleteSecret]
                  Resource:
                    - !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/latchkey-${Stage}-*
                    - !Sub arn:${AWS::Partition}:secretsmanager:${AWS::Region}:${AWS::AccountId}:secret:*RootSecret*
                  Condition:
                    DateLessThan: {"aws:CurrentTime": !Sub "${FirstDeployBy}T00:00:00Z"}
                    StringEqualsIfExists:
                      aws:ResourceTag/aws:cloudformation:stack-name: !Sub latchkey-${Stage}
                - !Ref AWS::NoValue
              - Sid: TheOnlyTableThatIsDeletedLater
                Effect: Allow
                Action: dynamodb:DeleteTable
                Resource: !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/latchkey-${Stage}-LimitsTable-*
              - Sid: MakeTheRootSecretButNeverChangeIt
                Effect: Allow
                Action:
                  - secretsmanager:CreateSecret
                  - secretsmanager:DescribeSecret
                  - secretsmanager:TagResource
                  - secretsmanager:UntagResource
                Resource: !Sub arn:${AWS::Partition}:secretsmanager:${AWS::Region}:${AWS::AccountId}:secret:*RootSecret*
              - Sid: NoNameKnownBeforehand
                Effect: Allow
                Action:
                  - acm:DescribeCertificate
                  - apigateway:*
                  - cloudwatch:DescribeAlarms
                  - lambda:*EventSourceMapping*
                  - lambda:ListTags
                  - lambda:TagResource
                  - lambda:UntagResource
                  - logs:*LogDeliver*
                  - logs:Describe*
                  - logs:PutResourcePolicy
                  - route53:ChangeResourceRecordSets
                  - route53:GetChange
                  - route53:GetHostedZone
                  - route53:ListHostedZones
                  - route53:ListResourceRecordSets
                  - secretsmanager:GetRandomPassword
                  - ses:*ConfigurationSet*
                  - ses:ListTagsForResource
                  - ses:TagResource
                  - ses:UntagResource
                  - sns:GetSubscriptionAttributes
                  - sns:Unsubscribe
                Resource: "*"
              - Sid: ForACustomDomain
                Effect: Allow
                Action: iam:CreateServiceLinkedRole
                Resource: !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:role/aws-service-role/ops.apigateway.amazonaws.com/*

Outputs:
  DeployRoleArn:
    Description: The GitHub environment's variable DEPLOY_ROLE_ARN
    Value: !GetAtt DeployRole.Arn
  CloudFormationRoleArn:
    Description: The GitHub environment's variable CLOUDFORMATION_ROLE_ARN
    Value: !GetAtt CloudFormationRole.Arn
  ArtifactBucket:
    Description: The GitHub environment's variable ARTIFACT_BUCKET
    Value: !Ref Artifacts
  PermissionsBoundaryArn:
    Description: The GitHub environment's variable PERMISSIONS_BOUNDARY_ARN
    Value: !Ref FunctionBoundary
