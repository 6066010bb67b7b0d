package io.regimevol.sampling;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.regimevol.BadInputException;
import io.regimevol.internal.AtomicFiles;
import io.regimevol.internal.Json;
import io.regimevol.internal.SmallFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A seasonal profile as JSON: {@code format}, {@code zone}, {@code dayEnd} and {@code weights}. */
final class ProfileFile {
    private static final int FORMAT = 1;
    private static final JsonFactory JSON = new JsonFactory();

    private ProfileFile() {}

    static SeasonalProfile read(Path path) {
        return SmallFiles.read("seasonal profile", path, 1, ProfileFile::parse);
    }

    static void write(TradingCalendar calendar, double[] weights, Path path) {
        Map<String, Object> file = new LinkedHashMap<>();
        file.put("format", FORMAT);
        file.put("zone", calendar.zone().getId());
        file.put("dayEnd", calendar.dayEnd());
        file.put("weights", weights);
        AtomicFiles.save("seasonal profile", path, Json.text(file).getBytes(StandardCharsets.UTF_8));
    }

    private static SeasonalProfile parse(byte[] bytes) {
        Map<String, String> fields = new HashMap<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        try (JsonParser json = JSON.createParser(bytes)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new BadInputException("it is not a JSON object");
            }
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                JsonToken value = json.nextToken();
                fields.put(key, json.getText());
                if (key.equals("weights") && value == JsonToken.START_ARRAY) {
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        weights.add(json.getDoubleValue());
                    }
                }
                json.skipChildren();
            }
            String format = required(fields, "format");
            if (!format.equals(Integer.toString(FORMAT))) {
                throw new BadInputException("unknown format " + format + "; this release reads format " + FORMAT);
            }
            ZoneId zone = ZoneId.of(required(fields, "zone"));
            TradingCalendar calendar = TradingCalendar.of(zone, LocalTime.parse(required(fields, "dayEnd")));
            return SeasonalProfile.of(calendar, weights.build().toArray());
        } catch (JsonProcessingException e) {
            throw new BadInputException(e.getOriginalMessage(), e);
        } catch (IOException | DateTimeException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private static String required(Map<String, String> fields, String key) {
        String value = fields.get(key);
        if (value == null) {
            throw new BadInputException("it has no \"" + key + "\"");
        }
        return value;
    }
}
