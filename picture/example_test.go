package picture_test

import (
	"bytes"
	"fmt"
	"image/png"
	"log"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/models"
	"github.com/lop/lop/picture"
)

func ExampleWritePNG() {
	in, err := models.Generate(models.Planted, 100, 1)
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := picture.WritePNG(&file, in, heur.Borda(in.Margins())); err != nil {
		log.Fatal(err)
	}
	size, err := png.DecodeConfig(&file)
	fmt.Println(size.Width, "by", size.Height, err)
	// Output:
	// 2984 by 1696 <nil>
}
