import { accountFields } from "@/lib/contracts/calendar";
import { eventChange, eventCreation } from "../calendar/write-event";
import { answer, bodyOf, DONE, gives, idIn, ONE, operation, parameter, tagged, takes, type Paths } from "./operations";
import { ANY_OBJECT, BOOLEAN, ID, inputOf, objectOf } from "./record-schemas";

const TIME_ZONE = parameter("query", "timeZone", "Such as Europe/Berlin; UTC by default");

export const calendarPaths = (): Paths =>
  tagged("Calendar", {
    "/api/calendar/events": {
      get: operation(
        "listOccurrences",
        "The events between two times",
        { 200: gives("occurrences", "The occurrences", ANY_OBJECT) },
        {
          parameters: [
            ...["from", "to"].map((name) => ({ ...parameter("query", name, "A date or a time"), required: true })),
            TIME_ZONE,
            parameter("query", "layers", "Some of events, birthdays and anniversaries, with commas between"),
            parameter("query", "employeeId", "Only this employee's", ID),
          ],
        },
      ),
      post: operation(
        "createEvent",
        "Create an event",
        { 201: gives("document", "The event", ANY_OBJECT) },
        {
          parameters: [parameter("header", "Idempotency-Key", "A repeat names the same event")],
          requestBody: takes("document", inputOf(eventCreation)),
        },
      ),
    },
    "/api/calendar/events/{id}": {
      patch: operation("changeEvent", "Change an event or one occurrence", answer("The event"), {
        ...ONE,
        requestBody: takes("document", inputOf(eventChange)),
      }),
      delete: operation("deleteEvent", "Delete an event or one occurrence", DONE, {
        parameters: [
          idIn(),
          { ...parameter("query", "version", "The version that you mean to delete", ID), required: true },
          parameter("query", "recurrenceId", "Only this occurrence"),
          parameter("query", "isForFollowing", "Also those after it", BOOLEAN),
          TIME_ZONE,
        ],
      }),
    },
    "/api/calendar/changes/{id}/undo": {
      post: operation("undoCalendarChange", "Undo a change of your own to an event", DONE, ONE),
    },
    "/api/calendar/import": {
      post: operation("importCalendar", "Import an iCalendar file", answer("The report"), {
        parameters: [parameter("query", "calendar", "The name of the calendar to put it in")],
        requestBody: takes("calendars"),
      }),
    },
    "/api/calendar/accounts": {
      get: operation("listCalendars", "The accounts and their calendars", answer("Both lists")),
      post: operation(
        "addCalendarAccount",
        "Connect a CalDAV account",
        { 201: gives("document", "The account", ANY_OBJECT) },
        bodyOf(accountFields),
      ),
    },
    "/api/calendar/accounts/{id}": { delete: operation("removeCalendarAccount", "Disconnect an account", DONE, ONE) },
    "/api/calendar/accounts/{id}/sync": {
      post: operation("syncCalendars", "Queue a sync", answer("The account"), ONE),
    },
    "/api/calendar/calendars/{id}": {
      patch: operation("chooseCalendar", "Start or stop syncing a calendar", answer("Its account"), {
        ...ONE,
        requestBody: takes("document", objectOf({ isSynced: BOOLEAN })),
      }),
      delete: operation("removeCalendar", "Delete a calendar that is kept in Muster alone", DONE, ONE),
    },
  });
