// express-openapi-validator compiles OpenAPI's own schema for each document, also with `validateApiSpec` off, when it
// never uses it. Inside Jest that is left out, for time. Tests that start a process have the library as it is.
exports.OpenAPISchemaValidator = class {
  validate() {
    throw new Error('validateApiSpec is meant to be off');
  }
};
