const place = document.getElementById("api");
SwaggerUIBundle({ domNode: place, url: place.dataset.schema, validatorUrl: null });
