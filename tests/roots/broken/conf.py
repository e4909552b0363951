extensions = ["shuma.edition"]
