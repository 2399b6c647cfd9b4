"""Reading a refusal of the API."""


def problems(response):
    assert response.status_code == 400, response.content
    return {problem["place"]: problem["message"] for problem in response.json()["problems"]}
