import os
from typing import Annotated, Any

import httpx
from fastapi import Depends, FastAPI, HTTPException
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

app = FastAPI()
latchkey = httpx.AsyncClient(base_url=os.environ.get("LATCHKEY_URL", "http://localhost:3000"))


async def caller(bearer: Annotated[HTTPAuthorizationCredentials, Depends(HTTPBearer())]) -> Any:
    headers = {b"Authorization": f"Bearer {bearer.credentials}".encode()}
    try:
        answer = await latchkey.get("/api/v1/auth/check", headers=headers)
        if answer.status_code in (401, 403):
            raise HTTPException(answer.status_code, answer.json()["message"])
        return answer.raise_for_status().json()
    except httpx.HTTPError as error:
        raise HTTPException(503, "Latchkey cannot be reached") from error


@app.get("/hello")
async def hello(user: Annotated[dict[str, Any], Depends(caller)]) -> dict[str, str]:
    return {"hello": user["userId"]}
