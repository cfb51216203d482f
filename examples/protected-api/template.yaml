AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: An API with one route behind Latchkey's authorizer and one behind API Gateway's own

Parameters:
  LatchkeyStack:
    Type: String
    Description: The name of the Latchkey stack in this account and region
    Default: latchkey

Resources:
  Api:
    Type: AWS::ApiGatewayV2::Api
    Properties: {Name: !Ref AWS::StackName, ProtocolType: HTTP}

  Stage:
    Type: AWS::ApiGatewayV2::Stage
    Properties: {ApiId: !Ref Api, StageName: $default, AutoDeploy: true}

  # GET /orders takes access tokens and API keys, and sees a logout at once.
  OrdersRoute:
    Type: AWS::ApiGatewayV2::Route
    Properties:
      ApiId: !Ref Api
      RouteKey: GET /orders
      Target: !Sub integrations/${Integration}
      AuthorizationType: CUSTOM
      AuthorizerId: !Ref LatchkeyAuthorizer

  LatchkeyAuthorizer:
    Type: AWS::ApiGatewayV2::Authorizer
    Properties:
      ApiId: !Ref Api
      Name: latchkey
      AuthorizerType: REQUEST
      AuthorizerPayloadFormatVersion: "2.0"
      EnableSimpleResponses: true
      # No cache, which would outlive a revocation, and so no IdentitySource: the credential may
      # be in either of two headers.
      AuthorizerResultTtlInSeconds: 0
      IdentitySource: []
      AuthorizerUri: !Sub
        - arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/${Arn}/invocations
        - Arn: {Fn::ImportValue: !Sub "${LatchkeyStack}-AuthorizerArn"}

  MayInvokeAuthorizer:
    Type: AWS::Lambda::Permission
    Properties:
      Action: lambda:InvokeFunction
      FunctionName: {Fn::ImportValue: !Sub "${LatchkeyStack}-AuthorizerArn"}
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/authorizers/${LatchkeyAuthorizer}

  # GET /catalogue costs no invocation, and takes any access token that has not expired.
  CatalogueRoute:
    Type: AWS::ApiGatewayV2::Route
    Properties:
      ApiId: !Ref Api
      RouteKey: GET /catalogue
      Target: !Sub integrations/${Integration}
      AuthorizationType: JWT
      AuthorizerId: !Ref JwtAuthorizer

  JwtAuthorizer:
    Type: AWS::ApiGatewayV2::Authorizer
    Properties:
      ApiId: !Ref Api
      Name: jwt
      AuthorizerType: JWT
      IdentitySource: [$request.header.Authorization]
      JwtConfiguration:
        Issuer: {Fn::ImportValue: !Sub "${LatchkeyStack}-TokenIssuer"}
        Audience:
          - Fn::ImportValue: !Sub ${LatchkeyStack}-TokenAudience

  WhoAmI:
    Type: AWS::Serverless::Function
    Properties:
      Runtime: python3.13
      Handler: index.handler
      InlineCode: |
        import json

        def handler(event, context):
            authorizer = event["requestContext"]["authorizer"]
            caller = authorizer.get("lambda") or authorizer["jwt"]["claims"]
            body = json.dumps({"userId": caller["userId"], "role": caller["role"]})
            return {"statusCode": 200, "headers": {"content-type": "application/json"}, "body": body}

  Integration:
    Type: AWS::ApiGatewayV2::Integration
    Properties:
      ApiId: !Ref Api
      IntegrationType: AWS_PROXY
      IntegrationUri: !GetAtt WhoAmI.Arn
      PayloadFormatVersion: "2.0"

  MayInvokeWhoAmI:
    Type: AWS::Lambda::Permission
    Properties:
      Action: lambda:InvokeFunction
      FunctionName: !Ref WhoAmI
      Principal: apigateway.amazonaws.com
      SourceArn: !Sub arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}/*

Outputs:
  Url:
    Value: !GetAtt Api.ApiEndpoint
