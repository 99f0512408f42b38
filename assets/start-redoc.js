const contract = JSON.parse(document.getElementById('contract').textContent);
window.Redoc.init(contract, { sanitize: true }, document.getElementById('docs'));
