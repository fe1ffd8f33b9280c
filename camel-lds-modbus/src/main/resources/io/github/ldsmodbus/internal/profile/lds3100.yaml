name: lds3100
description: "LDS3100 leak controller: one cable, with leak distance"
extends: lds3000
