base: &a {x: 1, y: [2.5, "t\n", k: v]}
more:
  <<: *a
  ? long
  : - 'it''s'
    - >-
      folded
      text
--- !t
- |
  kept # here
