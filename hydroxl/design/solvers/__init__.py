"""The ways to fill the record of a solved line: by finding its flow, its pumps' speed, its bore or its flow split."""
