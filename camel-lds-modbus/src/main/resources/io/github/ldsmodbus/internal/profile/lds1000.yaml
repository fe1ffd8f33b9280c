name: lds1000
description: "LDS1000 leak controller: two cables, with leak distance"
extends: lds2000
