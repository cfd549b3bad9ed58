"""The compiled exam search. `model` and `state` describe the arrays that the rest works on."""
