# A form that succeeds answers 303, and this rule knows only 2XX.
openapi/forum.yaml:
  operation-2xx-response:
    - '#/paths/~1forum/post/responses'
    - '#/paths/~1forum~1register/post/responses'
    - '#/paths/~1forum~1login/post/responses'
    - '#/paths/~1forum~1logout/post/responses'
