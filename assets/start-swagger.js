const holder = document.getElementById('docs');
window.SwaggerUIBundle({ domNode: holder, url: holder.dataset.document, deepLinking: true, validatorUrl: null });
