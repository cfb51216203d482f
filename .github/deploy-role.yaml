AWSTemplateFormatVersion: "2010-09-09"
Description: Lets one GitHub environment deploy one stage of Latchkey, through OIDC

Parameters:
  Stage:
    Type: String
    AllowedValues: [staging, prod]
  Subject:
    Type: String
    Description: >-
      The sub claim of the environment's tokens: repo:ORG@ID/REPO@ID:environment:STAGE, or
      repo:ORG/REPO:environment:STAGE for a repository made before 15 July 2026
    AllowedPattern: "^repo:[^:*]+:environment:[^:*]+$"
  CreateOidcProvider:
    Type: String
    Description: false if the account already trusts GitHub's provider, of which it can have one
    Default: "true"
    AllowedValues: ["true", "false"]

Conditions:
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

  # What CloudFormation holds. It writes the functions' roles, so whoever controls the template
  # can give a function any right: keep prod in an account of its own.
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
                  - iam:*
                  - lambda:*
                  - logs:*
                  - sns:*
                Resource:
                  - !Sub arn:${AWS::Partition}:cloudwatch:${AWS::Region}:${AWS::AccountId}:alarm:latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:rule/latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:policy/latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:role/latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:logs:${AWS::Region}:${AWS::AccountId}:log-group:latchkey-${Stage}-*
                  - !Sub arn:${AWS::Partition}:logs:${AWS::Region}:${AWS::AccountId}:log-group:/aws/vendedlogs/latchkey-${Stage}/*
                  - !Sub arn:${AWS::Partition}:sns:${AWS::Region}:${AWS::AccountId}:latchkey-${Stage}-*
              - Sid: TheOnlyTableThatIsEverDeleted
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
